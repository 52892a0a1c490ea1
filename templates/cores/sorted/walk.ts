import { type Code, code, join, nth } from "../../code/code.ts";
import { runtime, supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter, NUMBER } from "../../code/members.ts";
import { member } from "../../code/text.ts";
import { counted } from "../../shape/parts.ts";
import { countedChildrenOf, findType, hasUserIdentity } from "../../plan/queries.ts";
import { MOST_UNROLLED_BYTES } from "../../elements/types/fixed-bytes.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { RowTable } from "../row-table.ts";

/** A walk remembers the key that it gave last, and after a change goes on from there. */
export function walkClass({ title, key, keyType, keyCells }: RowTable, table: Code): Code {
  const parts = key.parts.filter(({ ignored }) => !ignored);
  const fields = parts.map(({ suffix }) => code`this.${member(`key${suffix}`)}`);
  const stored = key.load(keyCells(code`table`, code`row`));
  // Long bytes are loaded as a view of their row, which may move.
  const hasViews = findType(
    keyType,
    (type) =>
      type.kind === "bytes" && !hasUserIdentity(type) && (type.length ?? 0) > MOST_UNROLLED_BYTES,
    (type) => (factsOf(type).holds === "items" ? [] : countedChildrenOf(type)),
  );
  const copied = key.split(code`key`);
  const loaded = counted(
    key,
    key.parts.map(({ isForm }, at) => nth(hasViews && !isForm ? copied : stored, at)),
  );
  const interval = code`${runtime("tree/walk", "Interval")}<${table}>`;
  return supportClass(`${title}Walk`, () => ({
    members: [
      { name: "table", is: ["readonly"], type: table },
      { name: "interval", is: ["readonly"], type: interval },
      { name: "step", is: ["readonly"], type: NUMBER },
      ["row", "stop", "goal", "changes"].map((name) => counter(name, undefined, -1)),
      parts.map(({ suffix, type, blank }) => ({ name: `key${suffix}`, type, initial: blank })),
      {
        name: "constructor",
        parameters: { table, "interval = {}": interval },
        body: code`
          this.table = table;
          this.interval = interval;
          this.step = interval.reverse === true ? -1 : 1;`,
      },
      {
        name: "find",
        returns: NUMBER,
        body: code`return this.table.find(${join(fields)});`,
      },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`
          const { table } = this;
          if (this.row !== this.stop && this.changes === table.changes) this.row += this.step;
          else if (!${runtime("tree/walk", "slowStep")}(this)) return false;
          const { row } = this;
          ${hasViews && code`const key = table.keyAt(row);`}
          ${fields.map((field, position) => code`${field} = ${nth(loaded, position)};`)}
          return true;`,
      },
    ],
  }));
}
