import type { TypeOf } from "../plan.ts";

/** The positions of the fields that identify a struct, in the order that `by` names them. */
export function countedFields({ fields, identity }: TypeOf<"struct">): number[] {
  const positions = new Map(fields.map(({ name }, position) => [name, position]));
  return identity?.kind === "by"
    ? identity.fields.flatMap((name) => positions.get(name) ?? [])
    : [...positions.values()];
}
