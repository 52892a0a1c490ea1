import { isDeepStrictEqual } from "node:util";
import type { TypePlan } from "../../templates/plan/index.ts";
import { javaScriptTypeOf, tagsOf } from "../../templates/plan/queries.ts";
import { compareText } from "./fields.ts";

// Stored data depends on the order of members, so it follows from nothing but the members.

type Literal = string | number;

/** Numbers go by value and before strings, which go by code units. */
const compareLiterals = (left: Literal = 0, right: Literal = 0): number =>
  typeof left === "number" && typeof right === "number"
    ? left - right
    : compareText(typeof left, typeof right) || compareText(String(left), String(right));

/** Of the fields that tell all the structs apart, the one that they declare earliest. */
function tagOf(members: readonly TypePlan[]): string | undefined {
  const names = members.map((member) =>
    member.kind === "struct" ? member.fields.map(({ name }) => name) : [],
  );
  const tells = (name: string): boolean => {
    const tags = members.map((member) => tagsOf(member, name));
    return (
      tags.every(({ length }) => length > 0) && new Set(tags.flat()).size === tags.flat().length
    );
  };
  const place = (name: string): number => names.reduce((sum, own) => sum + own.indexOf(name), 0);
  return names[0]
    ?.filter(tells)
    .sort((left, right) => place(left) - place(right) || compareText(left, right))[0];
}

/** One type for members that are alike in JavaScript. */
function merged(all: readonly TypePlan[]): TypePlan | undefined {
  if (all.every((member) => member.kind === "enum"))
    return {
      kind: "enum",
      members: [...new Set(all.flatMap(({ members }) => members))].sort(compareLiterals),
    };
  const members = all
    .filter(({ kind }) => kind !== "enum")
    .filter(
      (member, at, rest) => rest.findIndex((other) => isDeepStrictEqual(member, other)) === at,
    );
  if (members.length === 1) return members[0];
  const tag = tagOf(members);
  if (tag === undefined) return undefined;
  const least = (member: TypePlan): Literal | undefined =>
    tagsOf(member, tag).toSorted(compareLiterals)[0];
  return {
    kind: "union",
    items: members.sort((left, right) => compareLiterals(least(left), least(right))),
    tag,
  };
}

/** The union of one or more types, unless it has no flat form. */
export function unionOf(members: readonly TypePlan[]): TypePlan | undefined {
  const items: TypePlan[] = [];
  const groups = [...new Set(members.map(javaScriptTypeOf))].sort();
  for (const group of groups) {
    const item = merged(members.filter((member) => javaScriptTypeOf(member) === group));
    if (!item || groups.length === 1) return item;
    if (item.kind === "union") return undefined;
    items.push(item);
  }
  return { kind: "union", items, tag: undefined };
}
