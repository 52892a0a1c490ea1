import { type Code, code, nothing, nth } from "../code/code.ts";
import { NUMBER, VOID } from "../code/members.ts";
import { partsOf } from "../parts.ts";
import { isReference } from "../plan-queries.ts";
import type { TypePlan } from "../plan.ts";
import type { DenseIndex } from "./dense-index.ts";
import type { RowTable } from "./row-table.ts";
import { statsMethod } from "./stats.ts";

/** Half the engine's limit, which counts deleted entries too until they are half of all. */
export const NATIVE_MAP_ENTRIES = 2 ** 23;

/** What V8 spends on an entry of a `Map`. */
export const NATIVE_ENTRY_BYTES = 28;

/** The engine caches the hash of a string or an object, which no hash in JavaScript can do. */
export function suitsNativeMap(key: TypePlan): boolean {
  const identity = key.identity?.kind ?? "value";
  if (key.hash !== undefined && key.hash.kind !== "auto") return false;
  if (key.kind === "string")
    return key.maxBytes === undefined && ["value", "same-value", "reference"].includes(identity);
  return isReference(key) && (identity === "value" || identity === "reference");
}

/** Native maps from key to row: one, and more once that is as full as an engine allows. */
export function nativeIndex(table: RowTable): DenseIndex {
  const key = nth(partsOf(table.key, "key"));
  const keyAt = (row: Code): Code => nth(table.entry(code`this`, row).key);
  const keyType = nth(table.key.parts).type;
  const map = code`Map<${keyType}, number>`;
  return {
    members: () => [
      { docs: "The row of each key.", name: "index", type: map, initial: code`new Map()` },
      {
        docs: "More of the same, for the keys that a single Map has no room for.",
        name: "overflow",
        type: code`${map}[]`,
        initial: code`[]`,
      },
      {
        docs: "The key's row, or -1.",
        name: "find",
        parameters: table.findParameters,
        returns: NUMBER,
        body: code`return this.index.get(${key}) ?? (this.overflow.length === 0 ? -1 : this.holderOf(${key}).get(${key}) ?? -1);`,
      },
      {
        name: "holderOf",
        parameters: { key: keyType },
        returns: map,
        body: code`
          for (const map of this.overflow) if (map.has(key)) return map;
          return this.index;`,
      },
      {
        name: "link",
        parameters: { key: keyType, entry: NUMBER },
        returns: VOID,
        body: code`
          let map = this.index;
          for (let next = 0; map.size >= ${NATIVE_MAP_ENTRIES}; next++) map = this.overflow[next] ??= new Map();
          map.set(key, entry);`,
      },
      statsMethod(
        code`Math.max(capacity, 1)`,
        (count) => code`
        // The engine hides its own probing, so this counts the maps that a hit asks.
        for (const [position, map] of [this.index, ...this.overflow].entries()) {
          for (let left = map.size; left > 0; left--) {
            ${count(code`position + 1`)}
          }
        }`,
      ),
    ],
    link: code`this.link(${key}, entry);`,
    unlink: code`
      const key = ${keyAt(code`entry`)};
      if (!this.index.delete(key)) this.holderOf(key).delete(key);`,
    allocate: nothing,
    adopt: nothing,
    moved: code`
      const key = ${keyAt(code`kept`)};
      this.holderOf(key).set(key, kept);`,
    compacted: nothing,
    clear: code`
      this.index.clear();
      this.overflow = [];`,
    copy: code`
      this.index = new Map(other.index);
      this.overflow = other.overflow.map((map) => new Map(map));`,
    byteLength: code`${table.capacity ?? code`this.capacity`} * ${NATIVE_ENTRY_BYTES}`,
  };
}
