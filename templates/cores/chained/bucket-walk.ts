import { itemOf } from "../../code/casts.ts";
import { code, type Code, join } from "../../code/code.ts";
import { internalClass } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { BOOLEAN, counter, flag, getter, NUMBER, VOID } from "../../code/members.ts";
import { locked } from "../../helpers/locks.ts";
import { blockStart } from "../../helpers/shares.ts";
import { partParameters, partsOf, rebuild } from "../../shape/parts.ts";
import type { Walk, WritableEntry, WritableLookup } from "../core.ts";
import { entryOf } from "../row-table.ts";
import { bucketLock, bucketProbe, type Chained, eachInBucket } from "./buckets.ts";

const TABLE = code`table`;

/** Copies one bucket at a time under its lock, and so sees no torn entry and holds no lock between steps. */
export function bucketWalk(chained: Chained, tableClass: Code): Walk<WritableEntry> {
  const { table, buckets } = chained;
  const { name, title, key, value } = table;
  const entry = table.entry(TABLE, ROW);
  const atCurrentKey = (body: (found: WritableLookup) => Code): Code => code`
    const { table, key } = this;
    ${bucketProbe(chained)(TABLE, key.split(code`key`), body)}`;
  const walk = internalClass(`${title}Walk`, () => ({
    docs:
      `A position in a ${name}, or in share \`index\` of \`count\` of it. ` +
      `It copies one bucket at a time, and holds no lock between steps.`,
    members: [
      { name: "table", is: ["readonly"], type: tableClass },
      { name: "keys", is: ["readonly"], type: code`${key.type}[]`, initial: code`[]` },
      value && { name: "values", is: ["readonly"], type: code`${value.type}[]`, initial: code`[]` },
      counter(
        "left",
        "How many of the copies are still to come. The current one is at this index.",
      ),
      flag("isOnEntry"),
      counter("bucket"),
      counter("end"),
      counter(
        "wrapEnd",
        "A whole walk starts at the table's hand, and goes on from the first bucket up to there.",
      ),
      {
        name: "constructor",
        parameters: { table: tableClass, "index = 0": NUMBER, "count = 1": NUMBER },
        body: code`
          this.table = table;
          this.wrapEnd = count === 1 ? (table.count[1] ?? 0) : 0;
          this.bucket = this.wrapEnd + ${blockStart(buckets, code`index`)} * 2;
          this.end = ${blockStart(buckets, code`index + 1`)} * 2;`,
      },
      getter("key", undefined, key.type, itemOf(code`this.keys`, code`this.left`, key.type)),
      value &&
        getter(
          "value",
          undefined,
          value.type,
          itemOf(code`this.values`, code`this.left`, value.type),
        ),
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { table } = this;
          while (this.left === 0) {
            const bucket = table.nextBucket(this.bucket, this.end);
            this.bucket = bucket + 2;
            if (bucket >= this.end) {
              if (this.wrapEnd === 0) break;
              [this.bucket, this.end, this.wrapEnd] = [0, this.wrapEnd, 0];
              continue;
            }
            ${locked(
              bucketLock(chained, TABLE),
              eachInBucket(
                chained,
                TABLE,
                code`
                this.keys[this.left] = ${entry.readKey};
                ${value && code`this.values[this.left] = ${entry.readValue};`}
                this.left++;`,
              ),
            )}
          }
          this.isOnEntry = this.left > 0;
          if (this.isOnEntry) this.left--;
          return this.isOnEntry;`,
      },
      value && {
        docs: "If another thread has deleted the entry, it stays deleted.",
        name: "setValue",
        parameters: partParameters(value, "value"),
        returns: VOID,
        body: code`
          ${atCurrentKey(
            (found) => code`
            if (${found.hit}) {
              ${found.setValue(partsOf(value, "value"))}
            }`,
          )}
          this.values[this.left] = ${rebuild(value, partsOf(value, "value"), "lend")};`,
      },
      {
        name: "remove",
        returns: VOID,
        body: code`
          ${atCurrentKey((found) => code`if (${found.hit}) ${found.remove}`)}
          this.isOnEntry = false;`,
      },
    ],
  }));
  return {
    type: walk,
    start: (owner) => code`new ${walk}(${owner})`,
    at: (own) => ({
      ...entryOf(table, key.split(code`${own}.key`), value?.split(code`${own}.value`) ?? []),
      setValue: (parts) => code`${own}.setValue(${join(parts)});`,
      remove: code`${own}.remove();`,
    }),
    isOnEntry: (own) => code`${own}.isOnEntry`,
  };
}
