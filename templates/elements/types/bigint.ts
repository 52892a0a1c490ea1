import { code, type Code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import type { BigIntKind, TypeOf } from "../../plan/index.ts";
import { highWordAt, scratchInt64, scratchUint64, scratchWords } from "../../helpers/bits.ts";
import { PLATFORM_NAMES, rangeOf } from "../../plan/numbers.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import {
  comparison,
  guard,
  input,
  numberLayout,
  numericView,
  primitive,
  strictMatch,
} from "./leaf.ts";
import { words } from "./words.ts";

const compareBigInts = comparison("BigInt", code`bigint`);

const wrapperOf = (kind: BigIntKind): Code =>
  kind === "i64" ? code`BigInt.asIntN` : code`BigInt.asUintN`;

export function bigintShape({ kind, isUnbounded }: TypeOf<BigIntKind>, site: Site): BareShape {
  const [least, most] = rangeOf(kind);
  const feed: BareShape["feed"] = (parts, sink) => sink.bigint(nth(parts));
  const whole: BareShape = {
    ...primitive(site, code`bigint`, code`0n`),
    ...numberLayout(site.suffix, kind),
    title: PLATFORM_NAMES[kind],
    arithmetic: "bigint",
    view: numericView(kind),
    take(intake) {
      const value = input(intake, site);
      const fails = code`typeof ${value} !== "bigint" || ${wrapperOf(kind)}(64, ${value}) !== ${value}`;
      return guard(intake, site, fails, {
        name: PLATFORM_NAMES[kind],
        mustBe: `a bigint from ${least} to ${most}`,
        rightType: "bigint",
      });
    },
    feed,
    match: strictMatch,
    order: compareBigInts,
    encode: feed,
    decode: (decoder) => decoder.number(kind),
  };
  if (site.role !== "key" || site.isSpanItem) return whole;
  return isUnbounded ? unbounded(asHalves(whole, kind, site), site) : asHalves(whole, kind, site);
}

/** Any bigint, in the first of the same two parts, so that it compares with a stored key's halves. */
function unbounded(halves: BareShape, site: Site): BareShape {
  const [low, high] = [nth(halves.parts), nth(halves.parts, 1)];
  const type = code`(number | bigint)`;
  const wholeOf = helper(
    `wholeOf${halves.title}`,
    (name) => code`
    const ${name} = (low: ${type}, high: number): bigint =>
      typeof low === "bigint" ? low : ${halves.build([code`low`, code`high`], "lend")};`,
  );
  const build = (parts: readonly Code[]): Code => code`${wholeOf}(${nth(parts)}, ${nth(parts, 1)})`;
  return {
    ...halves,
    fits: undefined,
    parts: [{ ...low, type }, high],
    take: (intake) => code`
      ${guard(intake, site, code`typeof ${input(intake, site)} !== "bigint"`, { name: "BigInt", mustBe: "a bigint" })}
      const ${input(intake, low)} = ${input(intake, site)};
      const ${input(intake, high)} = 0;`,
    split: (value) => [value, code`0`],
    build,
    order: (left, right) => compareBigInts([build(left)], [build(right)]),
  };
}

/** A key is probed as two words, because comparing bigints may allocate. */
function asHalves(whole: BareShape, kind: BigIntKind, site: Site): BareShape {
  const scratch = kind === "i64" ? scratchInt64 : scratchUint64;
  const halves = words(site, ["Low", "High"], 8);
  const joinHalves = helper(
    `join${whole.title}`,
    (name) => code`
    function ${name}(low: number, high: number): bigint {
      ${scratchWords}[1 - ${highWordAt}] = low;
      ${scratchWords}[${highWordAt}] = high;
      return ${scratch}[0] ?? 0n;
    }`,
  );
  const build = (parts: readonly Code[]): Code =>
    code`${joinHalves}(${nth(parts)}, ${nth(parts, 1)})`;
  return {
    ...halves,
    title: whole.title,
    type: whole.type,
    probeType: whole.type,
    decode: whole.decode,
    fits: (value) =>
      code`(typeof ${value} === "bigint" && ${wrapperOf(kind)}(64, ${value}) === ${value})`,
    take: (intake) => code`
      ${whole.take(intake)}
      ${scratch}[0] = ${input(intake, site)};
      const ${input(intake, nth(halves.parts))} = ${scratchWords}[1 - ${highWordAt}] ?? 0;
      const ${input(intake, nth(halves.parts, 1))} = ${scratchWords}[${highWordAt}] ?? 0;`,
    split: (value) => [
      code`Number(BigInt.asIntN(32, ${value}))`,
      code`Number(BigInt.asIntN(32, ${value} >> 32n))`,
    ],
    build,
    order(left, right) {
      const unsigned = (at: number): Code =>
        code`(${nth(left, at)} >>> 0) - (${nth(right, at)} >>> 0)`;
      return code`(${kind === "u64" ? unsigned(1) : code`${nth(left, 1)} - ${nth(right, 1)}`} || ${unsigned(0)})`;
    },
  };
}
