import { type Code, code } from "../../code/code.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { noWords } from "../../helpers/bits.ts";
import { flatStats } from "../stats.ts";
import type { IndexChoice, IndexedRows, RowIndex } from "./row-index.ts";

/**
 * One slot for each possible key. A copy goes without until it is searched, so that making one
 * costs only its entries.
 */
export const directIndex: IndexChoice = { lanes: [], make };

function make(table: IndexedRows): RowIndex {
  const count = table.key.domain?.count ?? 0;
  const addressAt = (owner: Code, row: Code): Code => table.keyHash.of(table.entry(owner, row).key);
  const eachSlot = (word: (row: Code) => Code): Code => code`
    if (this.index.length > 0) {
      ${table.eachRow((row) => code`this.index[${addressAt(THIS, row)}] = ${word(row)};`)}
    }`;
  return {
    members: [
      {
        docs: "For each possible key, its row plus one. It is empty until it is needed.",
        name: "index",
        type: code`Int32Array`,
        initial: noWords,
      },
      {
        docs: "The key's row, or the complement of its address.",
        name: "find",
        parameters: table.findParameters,
        returns: NUMBER,
        body: code`
          const address = ${table.keyHash.of(table.keyParts)};
          if (this.index.length === 0) {
            if (this.size === 0) return ~address;
            this.buildIndex();
          }
          const word = this.index[address] ?? 0;
          return word === 0 ? ~address : word - 1;`,
      },
      {
        name: "buildIndex",
        returns: VOID,
        body: code`
          this.index = new Int32Array(${count});
          ${table.eachRow((row) => code`this.index[${addressAt(THIS, row)}] = ${row} + 1;`)}`,
      },
    ],
    stats: (owner) => flatStats(owner, code`${count}`),
    missOf: (owner, row) => code`~${addressAt(owner, row)}`,
    prepare: code`if (this.index.length === 0) this.buildIndex();`,
    link: (row, miss) => code`if (this.index.length > 0) this.index[~${miss}] = ${row} + 1;`,
    unlink: (row) => code`if (this.index.length > 0) this.index[${addressAt(THIS, row)}] = 0;`,
    unlinkAll: eachSlot(() => code`0`),
    linkAll: eachSlot((row) => code`${row} + 1`),
    byteLength: code`this.index.byteLength`,
  };
}
