import { ts } from "ts-morph";
import type { TypePlan } from "../../templates/plan/index.ts";
import { childrenOf, tagsOf } from "../../templates/plan/queries.ts";
import { tellingLabelsOf } from "./brands.ts";
import { fieldsOf } from "./fields.ts";
import type { Structure, Structures } from "./structure.ts";
import { constituentsOf, membersOf, NO_VALUE, valuesOf } from "./types.ts";

/** A name such as `__tag` with one possible value in all the members is most likely a brand. GraphQL's is data. */
function looksLikeBrand(
  checker: ts.TypeChecker,
  members: readonly ts.Type[],
  name: string,
): boolean {
  const values = members
    .flatMap((member) => member.getProperty(name) ?? [])
    .flatMap((property) => valuesOf(checker.getTypeOfSymbol(property)));
  return (
    name.startsWith("__") &&
    name !== "__typename" &&
    new Set(values).size === 1 &&
    values.every(({ flags }) => flags & ts.TypeFlags.Unit)
  );
}

/** The paths of the fields of `own` that `plan` does not store. A part with an `as` of its own is checked there. */
export function lostFields(structures: Structures, own: ts.Type, plan: TypePlan): string[] {
  const checker = structures.program.getTypeChecker();
  const hasTag = (type: ts.Type, member: TypePlan, tag: string): boolean => {
    const property = type.getProperty(tag);
    return (property ? membersOf(checker.getTypeOfSymbol(property)) : []).some(
      (each) => each.isLiteral() && tagsOf(member, tag).some((value) => value === each.value),
    );
  };

  const hasOpenNames = (type: ts.Type): boolean =>
    checker.getIndexInfosOfType(type).some((index) => !(index.type.flags & NO_VALUE));

  const below = (members: readonly Structure[], inner: TypePlan): string[] =>
    inner.as ? [] : lostOf(members, inner);

  function lostOf(members: readonly Structure[], stored: TypePlan): string[] {
    if (stored.kind === "nullable" || stored.kind === "optional")
      return below(members, stored.item);
    if (stored.kind === "union") {
      const { items, tag } = stored;
      return items.flatMap((item) =>
        below(
          members.filter(({ type }) => tag === undefined || hasTag(type, item, tag)),
          item,
        ),
      );
    }
    if (stored.kind !== "struct")
      return members.flatMap(({ kind, items }) =>
        childrenOf(stored).flatMap((child, at) => {
          const matching =
            stored.kind === "tuple" && kind === "tuple" ? items.slice(at, at + 1) : items;
          return matching.flatMap((item) => below(structures.of(item), child));
        }),
      );
    // A class, or an object with an index signature, has no flat form and still has fields.
    const objects = members
      .filter(({ kind, type }) => kind !== "scalar" && !checker.isArrayLikeType(type))
      .map(({ type }) => type)
      .filter((type) => constituentsOf(type).every(({ flags }) => flags & ts.TypeFlags.Object));
    const labels = tellingLabelsOf(checker, objects);
    return objects.flatMap((type) => {
      const lost = fieldsOf(checker, type, labels).flatMap((field) => {
        const kept = stored.fields.find(({ name }) => name === field.name);
        if (!kept) return looksLikeBrand(checker, objects, field.name) ? [] : [field.name];
        return below(structures.of(field.type), kept.type).map((path) => `${field.name}.${path}`);
      });
      return hasOpenNames(type) ? [...lost, "[any other name]"] : lost;
    });
  }

  return [...new Set(lostOf(structures.of(own), plan))];
}
