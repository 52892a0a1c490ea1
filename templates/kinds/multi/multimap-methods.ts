import { code, type Code, join } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER } from "../../code/members.ts";
import type { Lookup } from "../../cores/core.ts";
import { orUndefined } from "../table/lookups.ts";
import type { MapContext, Reader, ValueContext } from "../table/context.ts";
import { chainOf } from "./chain.ts";
import type { ValuePool } from "./value-pool.ts";

export type MultimapContext = MapContext & ValuePool;

export const POOL = code`this.#pool`;

const outside = (count: Code): Code =>
  code`!Number.isInteger(index) || index < 0 || index >= ${count}`;

/** The values under a key that was found. */
export interface Values {
  readonly count: Code;
  /** Statements. The second reads the variable `index`, and the third fills the array `values`. */
  readonly returnFirst: Code;
  readonly returnAt: Code;
  readonly fill: Code;
}

export function chainedValues({ value, valueAt, nextOf }: MultimapContext, found: Lookup): Values {
  const { first, count } = chainOf(found);
  const read = value.build(valueAt(POOL, code`node`), "hand out");
  const returning = (node: Code): Code => code`
    const node = ${node};
    return ${read};`;
  return {
    count,
    returnFirst: returning(first),
    returnAt: returning(code`${POOL}.seek(${first}, index)`),
    fill: code`
      for (let index = 0, node = ${first}; index < values.length; index++, node = ${nextOf(POOL, code`node`)} ?? 0) {
        values[index] = ${read};
      }`,
  };
}

export function multimapReads(
  context: Reader & ValueContext,
  valuesOf: (found: Lookup) => Values,
): Method[] {
  const { value, lookupKey, look } = context;
  const lookup = (absent: Code, body: (values: Values) => Code): Code =>
    look(
      absent,
      (found) => code`
      if (${found.miss}) ${absent}
      ${body(valuesOf(found))}`,
    );
  return [
    {
      docs: "The first value under `key`, if there is one.",
      name: "get",
      parameters: lookupKey,
      returns: orUndefined(context),
      body: lookup(code`return undefined;`, ({ returnFirst }) => returnFirst),
    },
    {
      docs: "The values under `key`, in a new array.",
      name: "getAll",
      parameters: lookupKey,
      returns: code`${value.api.result}[]`,
      body: lookup(
        code`return [];`,
        ({ count, fill }) => code`
        const values = new Array<${value.api.result}>(${count});
        ${fill}
        return values;`,
      ),
    },
    {
      docs: "The value at `index` among those under `key`, if there is one.",
      name: "getAt",
      parameters: { ...lookupKey, index: NUMBER },
      returns: orUndefined(context),
      body: lookup(
        code`return undefined;`,
        ({ count, returnAt }) => code`
        if (${outside(count)}) return undefined;
        ${returnAt}`,
      ),
    },
    {
      docs: "The number of values under `key`.",
      name: "count",
      parameters: lookupKey,
      returns: NUMBER,
      body: lookup(code`return 0;`, ({ count }) => code`return ${count};`),
    },
  ];
}

export function multimapWrites(context: MultimapContext): Method[] {
  const { value, valueParts, storedKey, lookupKey, takeKey, takeValue, seek, find, nextOf } =
    context;
  const node = code`node`;
  const declare = (chain: ReturnType<typeof chainOf>): Code => code`
    const first = ${chain.first};
    const last = ${chain.last};
    const count = ${chain.count};`;
  return [
    {
      docs: "Adds `value` after those under `key`. If an equal key is there, its spelling is kept.",
      name: "add",
      parameters: { ...storedKey, value: value.api.input },
      returns: code`this`,
      body: code`
        ${takeKey}
        ${takeValue}
        ${find(
          (found) => code`
          const node = ${POOL}.vacant();
          if (${found.miss}) {
            ${found.insert([node, node, code`1`])}
          } else {
            ${declare(chainOf(found))}
            ${nextOf(POOL, code`last`)} = node;
            ${found.setValue([code`first`, node, code`count + 1`])}
          }`,
        )}
        ${POOL}.fill(${join([node, ...valueParts])});
        return this;`,
    },
    {
      docs: "Removes the value at `index` among those under `key`, and tells whether there was one.",
      name: "deleteAt",
      needs: ["removal"],
      parameters: { ...lookupKey, index: NUMBER },
      returns: BOOLEAN,
      body: code`
        ${seek(
          code`return false;`,
          (found) => code`
          if (${found.miss}) return false;
          ${declare(chainOf(found))}
          if (${outside(code`count`)}) return false;
          if (count === 1) {
            ${found.remove}
            ${POOL}.release(first, 1);
          } else if (index === 0) {
            ${found.setValue([code`${POOL}.release(first, 1)`, code`last`, code`count - 1`])}
          } else {
            const before = ${POOL}.seek(first, index - 1);
            ${nextOf(POOL, code`before`)} = ${POOL}.release(${nextOf(POOL, code`before`)} ?? 0, 1);
            ${found.setValue([code`first`, code`index === count - 1 ? before : last`, code`count - 1`])}
          }`,
        )}
        return true;`,
    },
  ];
}
