import { code, type Code } from "../../code/code.ts";
import { type Core, refuseFull } from "../../cores/core.ts";
import { isTable } from "../../plan/queries.ts";
import type { Named } from "../common.ts";

// A cache that a method fills and returns must hold all that it was given.

const evicts = ({ plan }: Named): boolean => isTable(plan) && plan.evict !== undefined;

export function refuseEvictions(
  context: Named & { readonly core?: Core },
  cache: Code,
): Code | false {
  const refusal = refuseFull(context.name, code`${cache}.#table`);
  return (
    evicts(context) &&
    (context.core?.purge
      ? code`${cache}.#table.onEvict = (...event) => { if (event[event.length - 1] !== "expired") ${refusal} };`
      : code`${cache}.#table.onEvict = () => { ${refusal} };`)
  );
}

export const allowEvictions = (context: Named, cache: Code): Code | false =>
  evicts(context) && code`${cache}.#table.onEvict = undefined;`;
