import fc from "fast-check";
import { expect, test } from "vitest";
import { container, planOf, refusalOf } from "../../support/build.ts";

const Events = container(
  "{ kind: map, key: u64, value: { struct: { at: date, raw: bytes, score: f64, note: { optional: string } } }, json: true }",
);
const event = (score) => ({ at: new Date(5), raw: Uint8Array.of(255), score });

test("bigints, dates, bytes and every float come back from text", () => {
  const entries = [NaN, -0, -Infinity, 0.1].map((score, at) => [
    2n ** 63n + BigInt(at),
    event(score),
  ]);
  expect([...Events.fromJSON(JSON.parse(JSON.stringify(new Events(entries))))]).toStrictEqual(
    entries,
  );
});

const good = ["1", { at: "1970-01-01T00:00:00.005Z", raw: [1], score: 1 }];

test.each([
  [{}, /^C.fromJSON takes an array/],
  [[good, ["-1", good[1]]], /^C.fromJSON: item 1: key must be/],
  [[good, good, ["2", { ...good[1], raw: [256] }]], /^C.fromJSON: item 2: value.raw must be/],
  [[["2", { ...good[1], at: "yesterday" }]], /^C.fromJSON: item 0: value.at must be/],
  [[["2"]], /^C.fromJSON: item 0: an entry must be/],
])("a misfit in %j is located", (parsed, message) => {
  expect(() => Events.fromJSON(parsed)).toThrow(message);
});

const Dates = container("{ kind: array, element: date, size: runtime, json: true }");

const constantOf = (text) => ({ kind: "set", element: "date", entries: [text] });

test.each([
  ...[
    "2021-02-03T10:00:00Z",
    "2021-02-03T10:00Z",
    "2021-02-03T11:00+0100",
    "2021-02-03T10:00:00.000000Z",
    "2021-02-03t11:30:00,0+01:30",
    "2021-02-03T05:00:00-05",
    "20210203T110000+0100",
    "2021-034T10:00:00Z",
    "2021-W05-3T10:00:00Z",
    "+002021-02-02T24:00:00-10:00",
  ].map((text) => [text, "2021-02-03T10:00:00.000Z"]),
  ["2021-02-03", "2021-02-03T00:00:00.000Z"],
  ["0004-02-29", "0004-02-29T00:00:00.000Z"],
  ["2020-W01-1T00:00Z", "2019-12-30T00:00:00.000Z"],
  ["-271821-04-19T23:00-02:00", "-271821-04-20T01:00:00.000Z"],
  ["+275760-09-13", "+275760-09-13T00:00:00.000Z"],
])("%s is the same date to fromJSON and in entries", (text, instant) => {
  expect(Dates.fromJSON([text]).get(0).toJSON()).toBe(instant);
  expect(planOf({ containers: { C: constantOf(text) } }).containers[0].constant.rows.keys).toEqual([
    new Date(instant),
  ]);
});

test.each([
  "2021-02-30T10:00:00Z",
  "2021-02-03T10:00:00",
  "2100-02-29",
  "20210203",
  "2021-W53-1T00:00Z",
  "2021-366T00:00Z",
  "2021-02-03T24:01Z",
  "-271821-04-19",
  "+275760-09-13T00:00-00:01",
])("%s is a date to neither", (text) => {
  expect(() => Dates.fromJSON([text])).toThrow(/item 0: .* must be a Date/);
  expect(refusalOf({ containers: { C: constantOf(text) } })).toMatch(/must be a date|no time zone/);
});

test("every date comes back from its own text", () => {
  const dates = fc.sample(fc.date({ noInvalidDate: true }), { seed: 1, numRuns: 2000 });
  expect(Dates.fromJSON(dates.map((date) => date.toJSON())).toArray()).toEqual(dates);
});

test("fromJSON drops microseconds as Date does, and entries refuses them", () => {
  const text = "2021-02-03T10:00:00.000123Z";
  expect(Dates.fromJSON([text]).get(0)).toEqual(new Date(text));
  expect(refusalOf({ containers: { C: constantOf(text) } })).toMatch(/finer than the milliseconds/);
});

test("an error of the user's own passes through fromJSON and same as it is", () => {
  const message = "C: element is not for me";
  const canonical = () => {
    throw new Error(message);
  };
  const C = container(
    "{ kind: set, element: u8, json: true, identity: { from: ./user.js, canonical: canonical } }",
    { canonical },
  );
  for (const call of [() => C.fromJSON([1]), () => C.same(1, 2)])
    expect(call).toThrow(new Error(message));
  expect(() => C.fromJSON([1, 256])).toThrow(/C.fromJSON: item 1: element must be/);
  expect(C.same(256, 256)).toBe(false);
});

test("a cache whose size is set at run time is not opened without one", () => {
  const more = { kind: "set", element: "u8", evict: "oldest", json: true, snapshot: true };
  const C = container({ ...more, size: "runtime" });
  const unsized = new (container({ ...more, size: 1000 }))([1, 2]).toBytes();
  expect(() => C.fromJSON([1, 2])).toThrow(/size as its second argument/);
  expect(() => C.fromBytes(unsized)).toThrow(/holds no size/);
  const sized = C.fromBytes(unsized, 1000).toBytes();
  const opened = [C.fromJSON([1, 2], 1000), C.fromBytes(sized), C.fromBytes(sized, 5)];
  expect(opened.map((cache) => [cache.capacity, ...cache])).toEqual([
    [1000, 1, 2],
    [1000, 1, 2],
    [5, 1, 2],
  ]);
});
