import { type Code, code, join, nth } from "../../code/code.ts";
import { apiType, helper } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { STRING } from "../../code/members.ts";
import type { StoredKey } from "../../cores/core.ts";
import { folded } from "../../helpers/ascii.ts";
import type { TypePlan } from "../../plan/index.ts";
import { type Comparing, type Sorted, TABLE_HERE } from "./context.ts";
import type { Leaf } from "./outline.ts";

// A key that is one string or bytes is compared with a stretch of another unit by unit, so neither is cut out.

export const unitsType = ({ kind }: TypePlan): Code =>
  kind === "string" ? STRING : code`Uint8Array`;

function compareUnits(type: TypePlan): Code {
  const [units, foldAscii] = [unitsType(type), type.identity?.kind === "text"];
  const unitOf = (all: Code, at: Code): Code =>
    type.kind === "string"
      ? folded(code`${all}.charCodeAt(${at})`, foldAscii)
      : code`(${all}[${at}] ?? 0)`;
  return helper(
    `compare${foldAscii ? "Folded" : ""}${type.kind === "string" ? "Units" : "ByteUnits"}`,
    (own) => code`
    /** Has the sign of the order. It is 1 or -1 if one side is a prefix of the other, or else 2 more than they share. */
    const ${own} = (key: ${units}, from: number, to: number, source: ${units}, start: number, end: number): number => {
      const length = Math.min(to - from, end - start);
      for (let at = 0; at < length; at++) {
        const order = ${unitOf(code`key`, code`from + at`)} - ${unitOf(code`source`, code`start + at`)};
        if (order !== 0) return order < 0 ? -2 - at : 2 + at;
      }
      return Math.sign(to - from - (end - start));
    };`,
  );
}

function unitsInRow({ plan, key, ordered }: Sorted): StoredKey {
  if (ordered.spanIn) return ordered.spanIn(TABLE_HERE, ROW);
  const { decode, parts } = ordered.keyIn(TABLE_HERE, ROW);
  return {
    decode: code`${[decode, code`const units: ${unitsType(plan.key)} = ${key.build(parts, "lend")};`]}`,
    parts: [code`units`, code`0`, code`units.length`],
  };
}

/** A function that compares the key in a row with a stretch of `source`, as if the order were ascending. */
export function compareRow(context: Sorted): Code {
  const { plan, title, core } = context;
  const { decode, parts } = unitsInRow(context);
  return helper(
    `compare${title}Row`,
    (own) => code`
    const ${own} = (
      table: ${core.table}, row: number, source: ${unitsType(plan.key)}, start: number, end: number,
    ): number => {
      ${decode}
      return ${compareUnits(plan.key)}(${join(parts)}, source, start, end);
    };`,
  );
}

/** Takes a bound of such a key, for a table in which the key would otherwise have to be made. */
export function byUnits(context: Sorted, leaf: Leaf): Comparing {
  const { plan, name, title } = context;
  const taken = apiType(
    `${title}TakenBound`,
    (own) => code`type ${own} = { units: ${unitsType(plan.key)}; isPrefix: boolean };`,
  );
  const takeAs = (subject: string): Code => code`
    ${leaf.take(code`given`, `${name}: ${subject}`)}
    return { units: ${nth(leaf.parts).name}, isPrefix };`;
  return {
    taken,
    take: helper(
      `take${title}Bound`,
      (own) => code`
      const ${own} = (given: unknown, isPrefix = false): ${taken} => {
        if (isPrefix) { ${takeAs("prefix")} }
        ${takeAs("bound")}
      };`,
    ),
    compare: code`
      const order = ${compareRow(context)}(table, row, taken.units, 0, taken.units.length);
      return order === 1 && taken.isPrefix ? 0 : ${plan.key.descending ? code`-order` : code`order`};`,
  };
}
