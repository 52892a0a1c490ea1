import { code, type Code } from "../../code/code.ts";
import { refuseFull } from "../../cores/core.ts";
import { isTable } from "../../plan/queries.ts";
import type { Named } from "../common.ts";

// A cache that a method fills and returns must hold all that it was given.

const evicts = ({ plan }: Named): boolean => isTable(plan) && plan.evict !== undefined;

export const refuseEvictions = (context: Named, cache: Code): Code | false =>
  evicts(context) &&
  code`${cache}.#table.onEvict = () => { ${refuseFull(context.name, code`${cache}.#table`)} };`;

export const allowEvictions = (context: Named, cache: Code): Code | false =>
  evicts(context) && code`${cache}.#table.onEvict = undefined;`;
