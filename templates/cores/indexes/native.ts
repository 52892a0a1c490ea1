import { code, type Code, nth } from "../../code/code.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { isReference } from "../../plan-queries.ts";
import type { CoreSpec } from "../core.ts";
import { flatStats } from "../stats.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "./row-index.ts";

/** Half the engine's limit, which counts deleted entries too until they are half of all. */
const NATIVE_MAP_ENTRIES = 2 ** 23;

/** What V8 spends on an entry of a `Map`. */
const NATIVE_ENTRY_BYTES = 28;

/** The engine caches the hash of a string or an object, which no hash in JavaScript can do. */
export function suitsNativeMap({ keyType: key, needs }: CoreSpec): boolean {
  const identity = key.identity?.kind ?? "value";
  if (needs.otherForms || (key.hash !== undefined && key.hash.kind !== "auto")) return false;
  if (key.kind === "string")
    return key.maxBytes === undefined && ["value", "same-value", "reference"].includes(identity);
  return isReference(key) && (identity === "value" || identity === "reference");
}

/** Native maps from key to row: one, and more once that is as full as an engine allows. */
export const nativeIndex: IndexChoice = { lanes: [], make };

function make(table: IndexedRows): RowIndex {
  const key = nth(table.keyParts);
  const stored = (row: Code): Code => nth(table.entry(THIS, row).key);
  const linkAll = table.eachRow((row) => code`this.vacantMap().set(${stored(row)}, ${row});`);
  const keyType = nth(table.key.parts).type;
  const map = code`Map<${keyType}, number>`;
  return {
    members: [
      { docs: "The row of each key.", name: "index", type: map, initial: code`new Map()` },
      {
        docs: "More of the same, for the keys that a single Map has no room for.",
        name: "overflow",
        type: code`${map}[] | undefined`,
        initial: code`undefined`,
      },
      {
        docs: "The key's row, or -1.",
        name: "find",
        parameters: table.findParameters,
        returns: NUMBER,
        body: code`return this.index.get(${key}) ?? (this.overflow === undefined ? -1 : this.holderOf(${key}).get(${key}) ?? -1);`,
      },
      {
        name: "holderOf",
        parameters: { key: keyType },
        returns: map,
        body: code`
          for (const map of this.overflow ?? []) if (map.has(key)) return map;
          return this.index;`,
      },
      {
        docs: "A map that has room for one more key.",
        name: "vacantMap",
        returns: map,
        body: code`
          if (this.size < ${NATIVE_MAP_ENTRIES}) return this.index;
          this.overflow ??= [];
          const map = [this.index, ...this.overflow].find(({ size }) => size < ${NATIVE_MAP_ENTRIES}) ?? new ${map}();
          if (map !== this.index && !this.overflow.includes(map)) this.overflow.push(map);
          return map;`,
      },
    ],
    // The engine hides its own probing.
    stats: (owner) => flatStats(owner, code`Math.max(${owner}.capacity, 1)`),
    missOf: () => code`-1`,
    link: (row) => code`this.vacantMap().set(${key}, ${row});`,
    unlink: (row) => code`
      const key = ${stored(row)};
      if (!this.index.delete(key)) this.holderOf(key).delete(key);`,
    unlinkAll: code`
      this.index.clear();
      this.overflow = undefined;`,
    linkAll,
    copy: linkAll,
    byteLength: code`this.capacity * ${NATIVE_ENTRY_BYTES}`,
    ignoresMiss: true,
  };
}
