import type { ClassDefinition, Member, Members } from "../code/declarations.ts";
import { flatten, listedName } from "../code/members.ts";
import { lists } from "../plan/queries.ts";
import type { ContainerPlan } from "../plan/index.ts";

/** A class has these whatever its list says. */
export const CONSTRUCTORS: readonly string[] = ["constructor", "open", "attach"];

/** The members that are there because the list names them. */
export const listedMembers = (plan: ContainerPlan, { members }: ClassDefinition): Member[] =>
  flatten(members).filter((each) => {
    const name = ("listedAs" in each && each.listedAs) || listedName(each);
    return name !== undefined && lists(plan, name);
  });

/** A method that is not listed becomes private, and so is printed only if another calls it. */
export function narrowed(plan: ContainerPlan, definition: ClassDefinition): ClassDefinition {
  const all = flatten(definition.members);
  const members = all.map((each): Members => {
    const name = listedName(each);
    if (name === undefined || CONSTRUCTORS.includes(name) || lists(plan, name)) return each;
    const isCallable =
      "body" in each &&
      name === each.name &&
      !each.is?.some((flag) => ["static", "get", "set"].includes(flag));
    return (
      isCallable &&
      !all.some((other) => other.name === `#${name}`) && {
        ...each,
        name: `#${name}`,
        docs: undefined,
        overloads: undefined,
      }
    );
  });
  return { ...definition, extends: definition.baseFor?.(all), members };
}
