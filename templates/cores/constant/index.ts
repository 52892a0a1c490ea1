import { cast } from "../../code/casts.ts";
import { code, type Code, join, nth } from "../../code/code.ts";
import { internalClass, tableClassOf, type Method } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { BOOLEAN, counter, NUMBER } from "../../code/members.ts";
import { identifier, literal, member } from "../../code/text.ts";
import type { Lookup, ReadableCore, ReadOnlySpec } from "../core.ts";
import { rowOfMethod } from "../row-access.ts";
import type { ConstantPlan, TypePlan } from "../../plan/index.ts";
import type { Shape } from "../../shape/index.ts";
import { perfectLookup } from "./lookup.ts";

/** A call takes only so many arguments. */
const ROWS_IN_A_CALL = 1000;

/** In an array literal, the compiler would compare each row with every other. */
function literals(values: readonly unknown[]): Code {
  const calls = Array.from(
    { length: Math.ceil(values.length / ROWS_IN_A_CALL) },
    (_, call) =>
      code`Array.of<unknown>(${join(
        values.slice(call * ROWS_IN_A_CALL, (call + 1) * ROWS_IN_A_CALL).map(literal),
      )})`,
  );
  return calls.length === 1 ? nth(calls) : code`[${join(calls.map((call) => code`...${call}`))}]`;
}

/** A method that hands out a copy of what a column holds in `row`. */
const reader = (name: string, column: Code, shape: Shape, { kind }: TypePlan): Method => ({
  name,
  parameters: { row: NUMBER },
  returns: shape.type,
  body:
    shape.primitive || kind === "enum" || kind === "i64" || kind === "u64"
      ? code`return ${cast(code`this.${column}[row]`, shape.type)};`
      : code`
        const stored = ${cast(code`this.${column}[row]`, shape.type)};
        return ${shape.build(shape.split(code`stored`), "hand out")};`,
});

/** The entries as literals, under a perfect hash. */
export function constantCore(
  { name, title, key, keyType, value }: ReadOnlySpec,
  constant: ConstantPlan,
  valueType?: TypePlan,
): ReadableCore {
  const count = constant.keys.length;
  const lookup = perfectLookup(key, count, constant.lookup);
  const table = tableClassOf(`${title}Data`, () => ({
    docs: `The entries of ${name}, with a perfect hash that was found when the module was generated.`,
    members: [
      { ...counter("size", undefined, count), is: ["readonly"] },
      {
        name: "keys",
        is: ["readonly"],
        type: code`unknown[]`,
        initial: literals(constant.keys),
      },
      value && {
        name: "values",
        is: ["readonly"],
        type: code`unknown[]`,
        initial: literals(constant.values),
      },
      rowOfMethod(key),
      lookup.members,
      reader("keyAt", member("keys"), key, keyType),
      value && valueType && reader("valueAt", member("values"), value, valueType),
    ],
  }));
  const walk = internalClass(`${title}Walk`, () => ({
    docs: `A position in ${name}.`,
    members: [
      { name: "table", is: ["readonly"], type: table },
      counter("row", undefined, -1),
      { name: "constructor", parameters: { table }, body: code`this.table = table;` },
      {
        name: "advance",
        returns: BOOLEAN,
        body: code`return this.row < ${count} && ++this.row < ${count};`,
      },
    ],
  }));
  const found = (owner: Code, row: Code): Lookup => ({
    row,
    hit: code`${row} >= 0`,
    miss: code`${row} < 0`,
    key: [],
    value: value?.split(cast(code`${owner}.values[${row}]`, value.type)) ?? [],
    readKey: code`${owner}.keyAt(${row})`,
    readValue: code`${owner}.valueAt(${row})`,
  });
  return {
    table,
    walk: {
      type: walk,
      start: (owner) => code`new ${walk}(${owner})`,
      at: (own) => found(code`${own}.table`, code`${own}.row`),
      isOnEntry: (own) => code`${own}.row >= 0 && ${own}.row < ${count}`,
    },
    seek: (owner, variable, _absent, body) => code`
      const row = ${owner}.rowOf(${identifier(variable)});
      ${body(found(owner, ROW))}`,
    numbered: { found, search: lookup.search, samplesText: true },
  };
}
