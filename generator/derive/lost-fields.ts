import { ts } from "ts-morph";
import type { TypePlan } from "../../templates/plan/index.ts";
import { childrenOf, tagsOf } from "../../templates/plan/queries.ts";
import { constituentsOf, fieldsOf, membersOf, NO_VALUE } from "./fields.ts";
import { structureOf } from "./structure.ts";

/** A name such as `__tag` with one possible value in all of `own` is most likely a brand. GraphQL's is data. */
function looksLikeBrand(checker: ts.TypeChecker, own: ts.Type, name: string): boolean {
  const values = membersOf(own)
    .flatMap((member) => member.getProperty(name) ?? [])
    .flatMap((property) => membersOf(checker.getTypeOfSymbol(property)))
    .filter(({ flags }) => !(flags & NO_VALUE));
  return (
    name.startsWith("__") &&
    name !== "__typename" &&
    new Set(values).size === 1 &&
    values.every(({ flags }) => flags & ts.TypeFlags.Unit)
  );
}

/** The paths of the fields of `own` that `plan` does not store. A part with an `as` of its own is checked there. */
export function lostFields(program: ts.Program, own: ts.Type, plan: TypePlan): string[] {
  const checker = program.getTypeChecker();
  const inside = (type: ts.Type | undefined, inner: TypePlan): string[] =>
    type && !inner.as ? lostFields(program, type, inner) : [];

  const hasTag = (type: ts.Type, member: TypePlan, tag: string): boolean => {
    const property = type.getProperty(tag);
    return (property ? membersOf(checker.getTypeOfSymbol(property)) : []).some(
      (each) => each.isLiteral() && tagsOf(member, tag).some((value) => value === each.value),
    );
  };

  const hasOpenNames = (type: ts.Type): boolean =>
    checker.getIndexInfosOfType(type).some((index) => !(index.type.flags & NO_VALUE));

  const lostOf = (type: ts.Type): string[] => {
    if (plan.kind === "union") {
      const { items, tag } = plan;
      return items.flatMap((item) =>
        tag === undefined || hasTag(type, item, tag) ? inside(type, item) : [],
      );
    }
    if (plan.kind === "nullable" || plan.kind === "optional") return inside(type, plan.item);
    const structure = structureOf(program, type);
    if (plan.kind !== "struct") {
      const items =
        structure.kind === "tuple" ? structure.items : "item" in structure ? [structure.item] : [];
      const isPaired = plan.kind === "tuple" && structure.kind === "tuple";
      return childrenOf(plan).flatMap((child, at) =>
        (isPaired ? [items[at]] : items).flatMap((item) => inside(item, child)),
      );
    }
    // A class, or an object with an index signature, cannot be derived and still has fields.
    const isObject = constituentsOf(type).every(({ flags }) => flags & ts.TypeFlags.Object);
    if (!isObject || !["struct", "obstacle", "record"].includes(structure.kind)) return [];
    const lost = fieldsOf(checker, type).flatMap((field) => {
      const stored = plan.fields.find(({ name }) => name === field.name);
      if (!stored) return looksLikeBrand(checker, own, field.name) ? [] : [field.name];
      return inside(field.type, stored.type).map((path) => `${field.name}.${path}`);
    });
    return hasOpenNames(type) ? [...lost, "[any other name]"] : lost;
  };

  return childrenOf(plan).length === 0 ? [] : [...new Set(membersOf(own).flatMap(lostOf))];
}
