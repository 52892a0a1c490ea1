import { type Code, code, join, nth } from "../../code/code.ts";
import { apiType, helper, runtimeIn } from "../../code/declarations.ts";
import { ROW, TABLE_HERE } from "../../code/locals.ts";
import { STRING } from "../../code/members.ts";
import type { StoredSpan } from "../../cores/core.ts";
import { folded } from "../../helpers/ascii.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { Comparing, Sorted } from "./context.ts";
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
    /** Its sign is the order. Its size is 1 if one side is a prefix of the other, or 2 more than they share. */
    const ${own} = (
      key: ${units}, from: number, to: number, source: ${units}, start: number, end: number, shared: number,
    ): number => {
      const length = Math.min(to - from, end - start);
      for (let at = shared; at < length; at++) {
        const order = ${unitOf(code`key`, code`from + at`)} - ${unitOf(code`source`, code`start + at`)};
        if (order !== 0) return order < 0 ? -2 - at : 2 + at;
      }
      return Math.sign(to - from - (end - start));
    };`,
  );
}

const utf8 = runtimeIn("text/utf8");

const compareUtf8 = (foldAscii: boolean): Code =>
  helper(
    `compare${foldAscii ? "Folded" : ""}Utf8`,
    (own) => code`
    /** Its sign is the order. Its size is 1 if one side is a prefix of the other, or 2 more than they share. */
    const ${own} = (key: Uint8Array, from: number, to: number, source: string, start: number, end: number): number => {
      for (let at = 0, next = from, low = 0; ; at++) {
        const isOver = next >= to && low === 0;
        if (isOver || start + at === end) return Number(!isOver) - Number(start + at < end);
        const point = low || ${utf8("pointAt")}(key, next);
        if (low === 0) next += ${utf8("widthOf")}(key[next] ?? 0);
        low = ${utf8("secondUnitOf")}(point);
        const order = ${utf8("firstUnitOf")}(point) - ${folded(code`source.charCodeAt(start + at)`, foldAscii)};
        if (order !== 0) return order < 0 ? -2 - at : 2 + at;
      }
    };`,
  );

function unitsInRow({ plan, key, ordered }: Sorted): StoredSpan {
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
  const { decode, parts, isUtf8 } = unitsInRow(context);
  const compare = isUtf8 ? compareUtf8(plan.key.identity?.kind === "text") : compareUnits(plan.key);
  return helper(
    `compare${title}Row`,
    (own) => code`
    const ${own} = (
      table: ${core.table}, row: number, source: ${unitsType(plan.key)}, start: number, end: number,
      ${!isUtf8 && code`shared = 0,`}
    ): number => {
      ${decode}
      return ${compare}(${join(parts)}, source, start, end${!isUtf8 && code`, shared`});
    };`,
  );
}

/** A function that gives the gap between the keys for which that gives up to `most`, and the others. */
export function gapOfUnits(context: Sorted): Code {
  const { plan, title, core, ordered } = context;
  const orderAt = (row: Code, shared?: Code): Code =>
    code`${compareRow(context)}(${join([code`table, ${row}, source, start, end`, shared])})`;
  const comesFirst = (order: Code): Code =>
    plan.key.descending ? code`${order} > most` : code`${order} <= most`;
  const canSkip = ordered.spanIn !== undefined && !unitsInRow(context).isUtf8;
  const skippingShared = code`
    const { size } = table;
    let row = 0;
    // Every key between two others shares with the source what both of them do.
    for (let step = 1 << (31 - Math.clz32(size)), before = 0, after = 0; step > 0; step >>= 1) {
      if (row + step >= size) continue;
      const order = ${orderAt(code`row + step`, code`Math.min(before, after)`)};
      const shared = Math.max(Math.abs(order) - 2, 0);
      if (${comesFirst(code`order`)}) {
        row += step;
        before = shared;
      } else after = shared;
    }
    return row > 0 || (size > 0 && ${comesFirst(orderAt(code`0`))}) ? row + 1 : 0;`;
  return helper(
    `gapOf${title}Units`,
    (own) => code`
    const ${own} = (
      table: ${core.table}, source: ${unitsType(plan.key)}, start: number, end: number, most: number,
    ): number => {
      ${canSkip ? skippingShared : ordered.gapAfterAll(TABLE_HERE, (row) => comesFirst(orderAt(row)))}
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
    gapOf: () => code`
      const { units, isPrefix } = taken;
      const most = ${plan.key.descending ? code`!isAfter` : code`isAfter`} ? Number(isPrefix) : -1;
      return ${gapOfUnits(context)}(table, units, 0, units.length, most);`,
  };
}
