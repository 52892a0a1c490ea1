import { type Code, code, join } from "../../code/code.ts";
import { supportClass } from "../../code/declarations.ts";
import { BOOLEAN, counter } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { noCurrentEntry } from "../../cores/row-table.ts";
import { counted } from "../../parts.ts";
import type { ConstantPlan } from "../../plan.ts";
import type { Shape } from "../../shape.ts";
import { type Tour, tourOf } from "../table/iteration.ts";
import { type KeyParts, type Reader, TABLE } from "../table/table-parts.ts";
import { perfectLookup } from "./lookup.ts";

/** Stands in for a core: the entries as literals, with the ways to find and to walk them. */
export function constantEntries(
  parts: KeyParts,
  constant: ConstantPlan,
  value?: Shape,
): { table: Code; tour: Tour; look: Reader["look"] } {
  const { name, title, key } = parts;
  const count = constant.keys.length;
  const table = supportClass(`${title}Data`, () => ({
    docs: `The entries of ${name}, with a perfect hash that was found when the module was generated.`,
    members: [
      {
        name: "keys",
        is: ["readonly"],
        type: code`readonly ${key.type}[]`,
        initial: literal(constant.keys),
      },
      value && {
        name: "values",
        is: ["readonly"],
        type: code`readonly ${value.type}[]`,
        initial: literal(constant.values),
      },
      perfectLookup(key, count, constant.lookup),
    ],
  }));
  const walk = supportClass(`${title}Walk`, () => ({
    docs: `A position in ${name}.`,
    members: [
      { name: "table", is: ["readonly"], type: table },
      counter("entry", undefined, -1),
      { name: "constructor", parameters: { table }, body: code`this.table = table;` },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`return this.entry < ${count} && ++this.entry < ${count};`,
      },
    ],
  }));
  const entryAt = (owner: Code, entry: Code): ReturnType<Tour["at"]> => ({
    key: [code`(${owner}.keys[${entry}] as ${key.type})`],
    value: value ? [code`(${owner}.values[${entry}] as ${value.type})`] : [],
  });
  return {
    table,
    tour: tourOf({
      walk,
      at: (own) => ({
        ...entryAt(code`${own}.table`, code`${own}.entry`),
        check: code`if (${own}.entry < 0 || ${own}.entry >= ${count}) ${noCurrentEntry(name)}`,
      }),
    }),
    look: (body) => code`
      const entry = ${TABLE}.find(${join(counted(key, parts.keyParts))});
      ${body({ ...entryAt(TABLE, code`entry`), hit: code`entry >= 0`, miss: code`entry < 0` })}`,
  };
}
