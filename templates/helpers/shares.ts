import { type Code, code } from "../code/code.ts";
import { refuse } from "./errors.ts";

/** Checks the parameters `index` and `count` of `partition`. */
export const checkShare = (name: string): Code => code`
  if (!Number.isSafeInteger(count) || count < 1)
    ${refuse(`${name}: count must be an integer, 1 or more`, code`count`, "number")}
  if (!Number.isInteger(index) || index < 0 || index >= count)
    ${refuse(`${name}: index must be an integer from 0 to below count`, code`index`, "number")}`;

/** Where the block `share` of `count` starts among `length` things. */
export const blockStart = (length: number, share: Code): Code =>
  code`Math.floor((${length} * (${share})) / count)`;
