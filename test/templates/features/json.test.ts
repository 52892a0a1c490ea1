import { expect, test } from "vitest";
import { container } from "../../support/build.ts";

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
