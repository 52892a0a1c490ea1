import { code, type Code, nth } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { isReference } from "../../plan/queries.ts";
import type { Parts } from "../../shape/index.ts";
import type { CoreSpec } from "../core.ts";
import { flatStats } from "../stats.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "./row-index.ts";

/** What V8 spends on an entry of a `Map`. */
export const NATIVE_ENTRY_BYTES = 28;

export const RowMap = runtime("tables/row-map", "RowMap");
const ReferenceRowMap = runtime("tables/row-map", "ReferenceRowMap");
const seededKey = runtime("tables/row-map", "seededKey");

/** The engine caches the hash of a string or an object, which no hash in JavaScript can do. */
export function suitsNativeMap({ keyType: key, needs }: CoreSpec): boolean {
  const identity = key.identity?.kind ?? "value";
  if (needs.otherForms || (key.hash !== undefined && key.hash.kind !== "auto")) return false;
  if (key.kind === "string")
    return key.maxBytes === undefined && ["value", "same-value", "reference"].includes(identity);
  return isReference(key) && (identity === "value" || identity === "reference");
}

/** The engine hides its own probing. */
export const nativeStats = (owner: Code): Code =>
  flatStats(owner, code`Math.max(${owner}.capacity, 1)`);

export const nativeIndex: IndexChoice = { lanes: [], make };

function make(table: IndexedRows): RowIndex {
  const seeded = (parts: Parts): Code => code`${seededKey}(${nth(parts)})`;
  const key = seeded(table.keyParts);
  const stored = (row: Code): Code => seeded(table.entry(THIS, row).key);
  const linkAll = table.eachRow((row) => code`this.index.add(${stored(row)}, ${row});`);
  return {
    members: [
      {
        name: "index",
        type: ReferenceRowMap,
        isTypeObvious: true,
        initial: code`new ${ReferenceRowMap}()`,
      },
      {
        docs: "The key's row, or -1.",
        name: "find",
        parameters: table.findParameters,
        returns: NUMBER,
        body: code`return this.index.get(${key});`,
      },
    ],
    stats: nativeStats,
    missOf: () => code`-1`,
    link: (row) => code`this.index.add(${key}, ${row});`,
    unlink: (row) => code`this.index.delete(${stored(row)});`,
    unlinkAll: code`this.index = new ${ReferenceRowMap}();`,
    linkAll,
    copy: linkAll,
    byteLength: code`this.capacity * ${NATIVE_ENTRY_BYTES}`,
    ignoresMiss: true,
  };
}
