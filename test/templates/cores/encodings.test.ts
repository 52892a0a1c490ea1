import fc from "fast-check";
import { expect, test } from "vitest";
import { unitOfDigit, digitAt, digitCount } from "../../../templates/runtime/columns/digits.ts";
import { writeNumbers, writeTexts } from "../../../templates/runtime/columns/choice.ts";
import { byCodes } from "../../../templates/runtime/columns/codes.ts";
import * as decimals from "../../../templates/runtime/columns/decimals.ts";
import { fixedWidth } from "../../../templates/runtime/columns/fixed.ts";
import { phraseTable } from "../../../templates/runtime/columns/phrases.ts";
import { bySteps } from "../../../templates/runtime/columns/steps.ts";
import { sharedStarts } from "../../../templates/runtime/columns/texts.ts";
import { variableWidth, Varints } from "../../../templates/runtime/columns/varints.ts";
import { range } from "../../support/build.ts";

const READERS = {
  ...decimals,
  byCodes,
  bySteps,
  fixedWidth,
  phraseTable,
  sharedStarts,
  variableWidth,
  Varints: (...values) => new Varints(...values),
};

const literalsOf = (digits) =>
  Buffer.from(digits.map(unitOfDigit))
    .toString("latin1")
    .match(/.{1,65536}/g) ?? [];

const readerOf = ({ encoding, digits, parameters }) =>
  READERS[encoding](
    ...(digits ? [literalsOf(digits), 0] : []),
    ...parameters.map((each) => (typeof each === "number" ? each : readerOf(each))),
  );

const write = (values) =>
  typeof values[0] === "string" ? writeTexts(values) : writeNumbers(Float64Array.from(values));

/** Reads forwards, and then in leaps both ways. */
function expectKept(values) {
  const read = readerOf(write(values));
  const rows = [...values.keys(), ...values.map((_, at) => (at * 7919) % values.length)];
  expect(rows.filter((row) => !Object.is(read(row), values[row]))).toEqual([]);
}

/** The first inner encoding of each, from the outside in. */
const chainOf = ({ encoding, parameters }) => [
  encoding,
  ...parameters
    .filter((each) => each.encoding)
    .slice(0, 1)
    .flatMap(chainOf),
];

const noise = (at) => (Math.imul(at + 1, 0x9e3779b1) ^ Math.imul(at * at, 0x85ebca6b)) >>> 4;
const WORDS = ["Street", "Avenue", "Technology", "Shenzhen", "Limited", "Straße", "株式会社"];

test.each([
  ["one number", () => 7, ["fixedWidth"], 0],
  ["any 28 bits", noise, ["fixedWidth"], 5],
  ["mostly small counts", (at) => noise(at) % (at % 50 ? 60 : 1e7), ["variableWidth"], 1.1],
  ["few large numbers", (at) => (noise(at) % 40) * 1e12, ["byCodes", "fixedWidth"], 1.1],
  ["a time each hour", (at) => 1.9e12 + at * 36e5, ["bySteps"], 0.1],
  ["falling numbers", (at) => -at * 50 - (noise(at) % 40), ["bySteps"], 1.1],
  ["prices", (at) => (noise(at) % 700_000) / 100, ["scaled", "fixedWidth"], 4],
  ["f32", (at) => Math.fround((noise(at) % 7000) / 1000), ["roundedToFloat32", "scaled"], 2],
  ["sevenths", (at) => (noise(at) % 50) / 7, ["spelledOut", "byCodes"], 1.2],
  ["countries", (at) => `C${noise(at) % 80}`, ["byCodes"], 1.1],
  ["sorted ids", (at) => `invoice-${100_000 + at}`, ["sharedStarts"], 1.6],
  [
    "long text",
    (at) => range(8, (word) => WORDS[noise(at * 8 + word) % 7]).join(" "),
    ["sharedStarts"],
    10,
  ],
])("%s get the encoding that suits them", (_, valueAt, encodings, mostDigits) => {
  const values = range(6000, valueAt);
  const column = write(values);
  expect(chainOf(column).slice(0, encodings.length)).toEqual(encodings);
  expect(digitCount(column) / values.length).toBeLessThanOrEqual(mostDigits);
  expectKept(values);
});

const EDGES = [0, -0, NaN, Infinity, 2 ** 51, -(2 ** 51), 2 ** 53 - 1, 1 - 2 ** 53, 1e-15, 1e21];

test.each([
  ["integers", fc.oneof(fc.nat(90), fc.nat(8000), fc.integer(), fc.maxSafeInteger())],
  ["wide integers", fc.maxSafeInteger().map((value) => Math.floor(value / 4) + 0)],
  ["doubles", fc.oneof(fc.double(), fc.constantFrom(...EDGES))],
  ["floats", fc.float()],
  [
    "decimals",
    fc.tuple(fc.integer(), fc.nat(9)).map(([all, places]) => Number(`${all}e-${places}`)),
  ],
  ["rounded decimals", fc.integer({ min: -2e7, max: 2e7 }).map((all) => Math.fround(all / 1e5))],
  ["strings", fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) })],
  ["strings that are alike", fc.string({ unit: fc.constantFrom("a", "ab", "\0"), maxLength: 30 })],
])("any column of %s reads back exactly", (_, value) => {
  const shapes = fc.tuple(
    fc.array(value, { minLength: 1, maxLength: 300, size: "max" }),
    fc.constantFrom(1, 1, 10),
    fc.boolean(),
  );
  fc.assert(
    fc.property(shapes, ([drawn, copies, isSorted]) => {
      const values = range(drawn.length * copies, (at) => drawn[at % drawn.length]);
      expectKept(isSorted ? values.sort((left, right) => (left < right ? -1 : 1)) : values);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test.each(EDGES)("%s is kept among integers and among decimals", (edge) => {
  expectKept([...range(300), edge]);
  expectKept([edge, ...range(300, (at) => at / 100)]);
});

test("every code unit is kept, though they are more than two digits can number", () =>
  expectKept(range(4096, (at) => String.fromCharCode(...range(16, (unit) => at * 16 + unit)))));

test("no digit needs an escape, in a string or in a page", () => {
  const digits = literalsOf(Uint8Array.from(range(85)));
  expect(digits[0]).toMatch(/^[^\0- "'$<\\\x7f-\uffff]{85}$/);
  expect(range(85, (at) => digitAt(digits, at))).toEqual(range(85));
});
