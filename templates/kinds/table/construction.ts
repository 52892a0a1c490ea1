import { type Code, code } from "../../code/code.ts";
import type { Field, Method } from "../../code/declarations.ts";
import { instance, NUMBER, THIS } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import { MOST_ENTRIES } from "../../cores/growth.ts";
import { refuse, requireCount } from "../../helpers/errors.ts";
import type { TablePlan } from "../../plan/index.ts";
import { callOn, callSuper } from "../common.ts";
import { type MapContext, TABLE, type TableContext } from "./context.ts";

/** A field whose class takes a fixed capacity. With `size: runtime`, the constructor sets it. */
export const storageField = ({ capacity }: TablePlan, name: string, type: Code): Field =>
  capacity === "runtime" ? { name, type } : instance(name, type, capacity);

export const tableField = ({ plan, core }: TableContext): Field =>
  storageField(plan, "#table", core.table);

/** `add` runs for each `item` of the iterable `items`, through the method that a subclass may override, as in `Map`. */
function constructor(context: TableContext, items: string, item: Code, fill: Code): Method {
  const { plan, name, core } = context;
  const isSized = plan.capacity === "runtime";
  return {
    name: "constructor",
    readsClock: false,
    parameters: { ...(isSized && { size: NUMBER }), [`${items}?`]: code`Iterable<${item}> | null` },
    body: code`
      ${callSuper(context)}
      ${
        isSized && [
          requireCount(`${name}: the size`, code`size`, MOST_ENTRIES, plan.evict ? 1 : 0),
          code`${TABLE} = new ${core.table}(size);`,
        ]
      }
      if (${identifier(items)} === undefined || ${identifier(items)} === null) return;
      ${fill}`,
  };
}

export const elementConstructor = (context: TableContext, add: string): Method =>
  constructor(
    context,
    "elements",
    context.key.api.input,
    code`for (const element of elements) ${callOn(context, THIS, add, code`element`)};`,
  );

export const requirePair = (name: string, first = "key"): Code =>
  code`
    if (typeof pair !== "object" || pair === null)
      ${refuse(`${name}: an entry must be ${first === "key" ? "a" : "an"} [${first}, value] pair`, code`pair`)}`;

export const pairConstructor = (context: MapContext, add: string): Method =>
  constructor(
    context,
    "entries",
    code`readonly [${context.key.api.input}, ${context.value.api.input}]`,
    code`
    for (const pair of entries) {
      ${requirePair(context.name)}
      ${callOn(context, THIS, add, code`pair[0], pair[1]`)};
    }`,
  );
