import { isMaybe, javaScriptTypeOf, tagsOf } from "../../templates/plan/queries.ts";
import type { TypePlan } from "../../templates/plan/index.ts";
import { allRead, readList, readText } from "../load/read.ts";
import { type Pair, shown, type Tree } from "../load/tree.ts";
import type { TypeReader } from "./type-reader.ts";

function objectionToTagged(
  member: TypePlan,
  tag: string,
  taken: Set<string | number>,
): string | undefined {
  if (member.kind !== "struct")
    return `with a "tag", each member must be a struct, and this is ${member.kind}. Wrap it in one, or remove "tag".`;
  const tags = tagsOf(member, tag);
  if (tags.length === 0)
    return `this member needs a field ${shown(tag)} that is an enum, such as { enum: [circle] }.`;
  if (member.identity?.kind === "by" && !member.identity.fields.includes(tag))
    return `a lookup needs ${shown(tag)} to tell the member. Add it to "by".`;
  const repeated = tags.find((each) => taken.has(each));
  for (const each of tags) taken.add(each);
  return repeated === undefined
    ? undefined
    : `an earlier member also has the tag ${shown(String(repeated))}. Give each its own.`;
}

function objectionToUntagged(member: TypePlan, taken: Set<string | number>): string | undefined {
  const type = javaScriptTypeOf(member);
  if (type === undefined) {
    const fix = isMaybe(member)
      ? `Put "${member.kind}" around the union.`
      : member.kind === "union"
        ? "List its members here."
        : "Put it in a struct with a tag.";
    return `a member of kind ${member.kind} cannot be told from the others by its JavaScript type. ${fix}`;
  }
  if (taken.has(type)) {
    return `an earlier member is also of JavaScript type ${type}, so a value could be either. ${type === "object" ? 'Give the structs an enum field, and name it with "tag".' : "Remove one, or use structs with a tag."}`;
  }
  taken.add(type);
  return undefined;
}

export function readUnion(
  types: TypeReader,
  tree: Tree,
  tagPair: Pair | undefined,
): TypePlan | undefined {
  const { source } = types;
  const tag = tagPair && readText(source, tagPair.value, '"tag"');
  if (tagPair && tag === undefined) return undefined;
  const taken = new Set<string | number>();
  const items = allRead(
    readList(source, tree, "a union")?.map((item) => {
      const member = types.read(item)?.type;
      const objection =
        member &&
        (tag === undefined
          ? objectionToUntagged(member, taken)
          : objectionToTagged(member, tag, taken));
      return objection ? source.report(item, objection) : member;
    }),
  );
  return items?.length === 1 ? items[0] : items && { kind: "union", items, tag };
}
