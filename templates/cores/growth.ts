import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import { literal } from "../code/text.ts";

/** Row numbers and hashes must stay small integers. */
export const MOST_ENTRIES = 2 ** 28;

export const grownCapacity = (owner: string, capacity: Code): Code =>
  code`${runtime("tables/growth", "grownCapacity")}(${literal(owner)}, ${capacity})`;
export const reserved = runtime("tables/growth", "reserved");
