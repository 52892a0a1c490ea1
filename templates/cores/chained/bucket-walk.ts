import { code, type Code } from "../../code/code.ts";
import { supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter, getter, NUMBER, VOID } from "../../code/members.ts";
import { partParameters, partsOf, rebuild } from "../../parts.ts";
import { locked } from "../../runtime/locks.ts";
import { blockStart } from "../../runtime/shares.ts";
import type { Core, Probe } from "../core.ts";
import { noCurrentEntry } from "../row-table.ts";
import type { Chained } from "./index.ts";

const TABLE = code`table`;

/** Copies one bucket at a time under its lock, and so sees no torn entry and holds no lock between steps. */
export function bucketWalk(
  { table, buckets, eachEntry }: Chained,
  tableClass: Code,
  access: Pick<Core, "prepare" | "probe">,
): Pick<Core, "walk" | "at"> {
  const { name, title, key, value } = table;
  const entry = table.entry(TABLE, code`entry`);
  const currentKey = key.split(code`key`);
  const atCurrentKey = (body: (found: Probe) => Code): Code => code`
    const { table, key } = this;
    ${access.prepare(TABLE, currentKey)}
    ${access.probe(TABLE, currentKey, body)}`;
  const walk = supportClass(`${title}Walk`, () => ({
    docs: `A position in share \`index\` of \`count\` of a ${name}. It copies one bucket at a time, and holds no lock between steps.`,
    members: [
      { name: "table", is: ["readonly"], type: tableClass },
      { name: "keys", is: ["readonly"], type: code`${key.type}[]`, initial: code`[]` },
      value && { name: "values", is: ["readonly"], type: code`${value.type}[]`, initial: code`[]` },
      counter(
        "left",
        "How many of the copies are still to come. The current one is at this index.",
      ),
      { name: "isOnEntry", initial: code`false` },
      counter("bucket"),
      counter("end"),
      {
        name: "constructor",
        parameters: { table: tableClass, "index = 0": NUMBER, "count = 1": NUMBER },
        body: code`
          this.table = table;
          this.bucket = ${blockStart(buckets, code`index`)} * 2;
          this.end = ${blockStart(buckets, code`index + 1`)} * 2;`,
      },
      getter("key", undefined, key.type, code`this.keys[this.left] as ${key.type}`),
      value &&
        getter("value", undefined, value.type, code`this.values[this.left] as ${value.type}`),
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { table } = this;
          for (; this.left === 0 && this.bucket < this.end; this.bucket += 2) {
            const { bucket } = this;
            if (table.buckets[bucket + 1] === 0) continue;
            ${locked(
              name,
              code`table.buckets`,
              code`bucket`,
              eachEntry(
                TABLE,
                code`
              this.keys[this.left] = ${key.build(entry.key, "hand out")};
              ${value && code`this.values[this.left] = ${value.build(entry.value, "hand out")};`}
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
    walk,
    at: (own) => ({
      key: key.split(code`${own}.key`),
      value: value?.split(code`${own}.value`) ?? [],
      setValue: (parts) => code`${own}.setValue(${parts.map((part) => code`${part},`)});`,
      check: code`if (!${own}.isOnEntry) ${noCurrentEntry(name)}`,
      remove: code`${own}.remove();`,
    }),
  };
}
