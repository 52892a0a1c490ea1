import { cast } from "../../code/casts.ts";
import { code, type Code, join, nth } from "../../code/code.ts";
import { tableClassOf, type Method } from "../../code/declarations.ts";
import { counter, NUMBER } from "../../code/members.ts";
import { literal, member } from "../../code/text.ts";
import type { ReadOnlySpec } from "../core.ts";
import type { LiteralRows, TypePlan } from "../../plan/index.ts";
import type { Shape } from "../../shape/index.ts";
import { lookupMethods, type ReadOnlyCore, readOnlyCore, wholeKeys } from "../read-only.ts";
import { groupMembers, groupStarts } from "./groups.ts";
import { numberArray, perfectLookup } from "./lookup.ts";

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
const copyingMethod = (name: string, column: Code, shape: Shape, { kind }: TypePlan): Method => ({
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
export function literalCore(spec: ReadOnlySpec, constant: LiteralRows): ReadOnlyCore {
  const { name, title, key, keyType, value, valueType, hasGroups } = spec;
  const count = constant.keys.length;
  const lookup = perfectLookup(key, count, constant.lookup);
  const values = hasGroups ? constant.values.flat() : constant.values;
  const valueAt =
    value && valueType && copyingMethod("valueAt", member("values"), value, valueType);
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
        initial: literals(values),
      },
      lookup.members,
      lookupMethods(
        spec,
        lookup.search,
        "The key's row, or -1. No two hashes share a slot, so there is no probing.",
      ),
      copyingMethod("keyAt", member("keys"), key, keyType),
      valueAt && hasGroups
        ? [
            {
              docs: "Where the values of each row start.",
              name: "starts",
              ...numberArray(values.length, [...groupStarts(constant.values)]),
            },
            groupMembers(values.length, (row) => code`(this.starts[${row}] ?? 0)`, valueAt),
          ]
        : valueAt,
    ],
  }));
  return readOnlyCore(spec, {
    table,
    search: lookup.search,
    keyIn: wholeKeys(spec, (owner, row) => cast(code`${owner}.keys[${row}]`, key.type)),
    storedValue: value && ((owner, row) => cast(code`${owner}.values[${row}]`, value.type)),
  });
}
