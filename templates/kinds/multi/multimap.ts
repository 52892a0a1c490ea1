import { code } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { localCore } from "../../cores/index.ts";
import { multimapSnapshot } from "../../features/snapshot/tables.ts";
import type { TablePlan } from "../../plan.ts";
import { InspectableMap } from "../../runtime/inspectable.ts";
import type { Shape } from "../../shape.ts";
import { toJSON } from "../common.ts";
import { pairConstructor } from "../table/construction.ts";
import {
  deleteKey,
  equals,
  everyTable,
  type Extras,
  storageMembers,
  swap,
} from "../table/housekeeping.ts";
import { pairIteration, tourOf } from "../table/iteration.ts";
import { TABLE, tableParts, valueParts } from "../table/table-parts.ts";
import { chainOf, chainShape } from "./chain.ts";
import { type MultimapParts, multimapReads, multimapWrites, POOL } from "./multimap-methods.ts";
import { pairTour } from "./pair-walk.ts";
import { valuePool } from "./value-pool.ts";

/** A table from each key to a chain of values in a pool. */
export function multimapClass(plan: TablePlan, value: Shape): ClassDefinition {
  const table = tableParts(plan, localCore, chainShape());
  const parts = { ...table, ...valueParts(plan.name, value), ...valuePool(table, value) };
  const extras = poolExtras(parts);
  return {
    docs: plan.description ?? "A map that holds any number of values under a key.",
    extends: InspectableMap,
    members: [
      { name: "#table", initial: code`new ${parts.core.table}()` },
      { name: "#pool", initial: code`new ${parts.pool}()` },
      pairConstructor(parts, code`add`),
      getter("size", "The number of pairs.", NUMBER, code`${POOL}.size`),
      getter("keyCount", "The number of distinct keys.", NUMBER, code`${TABLE}.size`),
      multimapReads(parts),
      multimapWrites(parts),
      deleteKey(
        parts,
        "Removes every value under `key`, and tells whether there was one.",
        (found) => code`${POOL}.release(${chainOf(found).first}, ${chainOf(found).count});`,
      ),
      everyTable(parts),
      pairIteration(parts, pairTour(parts), tourOf(parts.core)),
      sameChains(parts),
      storageMembers(parts, extras),
      swap(parts, extras),
      plan.snapshot && multimapSnapshot(parts),
      toJSON(plan, code`[${parts.key.type}, ${value.type}]`),
    ],
  };
}

function poolExtras({ core }: MultimapParts): Extras {
  const stop = core.at(code`walk`);
  return {
    fields: [code`#pool`],
    capacity: code`${POOL}.capacity`,
    byteLength: code`${POOL}.byteLength`,
    clear: code`${POOL}.clear();`,
    clone: code`copy.#pool.copyFrom(${POOL});`,
    reserve: code`${POOL}.reserve(count);`,
    trim: code`
      ${POOL}.trim((move) => {
        for (const walk = ${tourOf(core).start}; walk.advance(); ) {
          const count = ${chainOf(stop).count};
          const first = move(${chainOf(stop).first}, count);
          ${stop.setValue([code`first`, code`first + count - 1`, code`count`])}
        }
      });`,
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
    for (let mine = ${chainOf(own).first}, theirs = ${chainOf(found).first}; left > 0; left--) {
      if (!(${value.match(valueAt(POOL, code`mine`), valueAt(otherPool, code`theirs`))})) return false;
      mine = ${nextOf(POOL, code`mine`)} ?? 0;
      theirs = ${nextOf(otherPool, code`theirs`)} ?? 0;
    }`,
  );
}
