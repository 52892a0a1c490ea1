import { code, type Code } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { containerClass } from "../common.ts";
import { pairConstructor, storageField, tableField } from "../table/construction.ts";
import { deleteKey, equals, type Extras, housekeeping, swap } from "../table/housekeeping.ts";
import { pairIteration, tourOf } from "../table/iteration.ts";
import { has } from "../table/lookups.ts";
import { TABLE } from "../table/table-parts.ts";
import { chainOf } from "./chain.ts";
import { type MultimapParts, multimapReads, multimapWrites, POOL } from "./multimap-methods.ts";
import { pairTour } from "./pair-walk.ts";

/** A table from each key to a chain of values in a pool. */
export function multimapClass(parts: MultimapParts): ClassDefinition {
  const extras = poolExtras(parts);
  return containerClass(parts, "A map that holds any number of values under a key.", [
    tableField(parts),
    storageField(parts.plan, "#pool", parts.pool),
    pairConstructor(parts, code`add`),
    getter("size", "The number of pairs.", NUMBER, code`${POOL}.size`),
    getter("keyCount", "The number of distinct keys.", NUMBER, code`${TABLE}.size`),
    has(parts),
    multimapReads(parts),
    multimapWrites(parts),
    deleteKey(
      parts,
      "Removes every value under `key`, and tells whether there was one.",
      (found) => code`${POOL}.release(${chainOf(found).first}, ${chainOf(found).count});`,
    ),
    pairIteration(parts, pairTour(parts), tourOf(parts.core.walking)),
    sameChains(parts),
    swap(parts, extras),
    housekeeping(parts, extras),
  ]);
}

function poolExtras({ plan, core, pool }: MultimapParts): Extras {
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

function sameChains(parts: MultimapParts): Method {
  const { value, valueAt, nextOf } = parts;
  const otherPool = code`other.#pool`;
  return equals(
    parts,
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
