import { code, type Code } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { getter, NUMBER, THIS } from "../../code/members.ts";
import type { Lookup, Walk } from "../../cores/core.ts";
import { callOn, containerClass, type Contents } from "../common.ts";
import type { TableKind } from "../kind.ts";
import { pairConstructor, storageField, tableField } from "../table/construction.ts";
import {
  keyContext,
  type Reader,
  TABLE,
  tableContext,
  type ValueContext,
  valueContext,
} from "../table/context.ts";
import { deleteKey, equals, type KindState, commonMembers, swap } from "../table/common-members.ts";
import { listing, pairIteration, pairListings } from "../table/iteration.ts";
import { has } from "../table/lookups.ts";
import type { OwnMembers } from "../table/table-storage.ts";
import { chainOf, chainShape } from "./chain.ts";
import {
  chainedValues,
  type MultimapContext,
  multimapReads,
  multimapWrites,
  POOL,
  type Values,
} from "./multimap-methods.ts";
import { pairWalk } from "./pair-walk.ts";
import { valuePool } from "./value-pool.ts";

/** A table from each key to a chain of values in a pool. */
export const multimap: TableKind = {
  takes: ["key", "value"],
  options: ["hash", "order", "entries", "data"],
  readOnlyOptions: ["order"],
  takesRuntimeSize: false,
  build(plan, storage, usage) {
    const [keys, values] = [keyContext(plan, storage), valueContext(plan)];
    const context = {
      ...tableContext(keys, storage.core, usage, { removal: true, stored: chainShape() }),
      ...values,
      ...valuePool(keys, values.value),
    };
    return {
      context,
      definition: writableClass(context),
      shapes: [context.key, context.value],
      add: (into, item) => code`${callOn(context, into, "add", code`...${item}`)};`,
      repeats: {
        of: "value",
        value: context.value,
        total: code`${POOL}.size`,
        count: (entry) => chainOf(entry).count,
        each: (entry, body) => code`
          for (let left = ${chainOf(entry).count}, node = ${chainOf(entry).first}; left > 0; left--) {
            ${body(context.valueAt(POOL, code`node`))}
            node = ${context.nextOf(POOL, code`node`)} ?? 0;
          }`,
      },
    };
  },
};

/** Where a multimap's values lie. */
interface Pairs {
  size(owner: Code): Code;
  readonly walk: Walk;
  valuesOf(found: Lookup): Values;
}

/** Every multimap reads by these members, whatever its core. */
export function multimapClass(
  context: Reader & ValueContext,
  { size, walk, valuesOf }: Pairs,
  own: OwnMembers,
): ClassDefinition {
  const listings = {
    ...pairListings(context, walk),
    keys: listing(context, context.core.walk, "keys", (key) => key),
  };
  const contents: Contents = { size, items: listings.entries.items, pairs: true, sortedBy: "key" };
  return containerClass(context, "A map that holds any number of values under a key.", contents, [
    own.construction,
    getter("size", "The number of pairs.", NUMBER, size(THIS)),
    getter("keyCount", "The number of distinct keys.", NUMBER, code`${TABLE}.size`),
    has(context),
    multimapReads(context, valuesOf),
    own.writes,
    pairIteration(context, walk, listings),
    own.rest,
  ]);
}

function writableClass(context: MultimapContext): ClassDefinition {
  const state = poolState(context);
  const pairs: Pairs = {
    size: (owner) => code`${owner}.#pool.size`,
    walk: pairWalk(context),
    valuesOf: (found) => chainedValues(context, found),
  };
  return multimapClass(context, pairs, {
    construction: [
      tableField(context),
      storageField(context.plan, "#pool", context.pool),
      pairConstructor(context, "add"),
    ],
    writes: [
      multimapWrites(context),
      deleteKey(
        context,
        "Removes every value under `key`, and tells whether there was one.",
        (found) => code`${POOL}.release(${chainOf(found).first}, ${chainOf(found).count});`,
      ),
    ],
    rest: [sameChains(context), swap(context, state), commonMembers(context, state)],
  });
}

function poolState({ plan, core, pool }: MultimapContext): KindState {
  /** Lays the chains of `table` end to end in the empty pool `into`. */
  const copyChains = (table: Code, into: Code): Code => code`
    ${plan.capacity === undefined && code`${into}.resize(${POOL}.size);`}
    ${core.each(
      table,
      (entry) => code`
      const count = ${chainOf(entry).count};
      const first = ${into}.copyChain(${POOL}, ${chainOf(entry).first}, count);
      ${entry.setValue([code`first`, code`first + count - 1`, code`count`])}`,
    )}`;
  return {
    fields: [code`#pool`],
    capacity: code`${POOL}.capacity`,
    byteLength: code`${POOL}.byteLength`,
    clear: code`${POOL}.clear();`,
    clone: copyChains(code`copy.#table`, code`copy.#pool`),
    reserve: code`${POOL}.reserve(count);`,
    trim: code`
      const pool = new ${pool}();
      ${copyChains(TABLE, code`pool`)}
      ${POOL}.become(pool);`,
  };
}

function sameChains(context: MultimapContext): Method {
  const { value, valueAt, nextOf } = context;
  const otherPool = code`other.#pool`;
  return equals(
    context,
    "Whether `other` has the same keys, in any order, each with the same values in the same order.",
    (own, found) => code`
    let left = ${chainOf(own).count};
    if (left !== ${chainOf(found).count}) return false;
    for (let node = ${chainOf(own).first}, peer = ${chainOf(found).first}; left > 0; left--) {
      if (!(${value.match(valueAt(POOL, code`node`), valueAt(otherPool, code`peer`))})) return false;
      node = ${nextOf(POOL, code`node`)} ?? 0;
      peer = ${nextOf(otherPool, code`peer`)} ?? 0;
    }`,
  );
}
