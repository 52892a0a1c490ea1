import { Prices, Strings } from "../generated/text.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";

const padded = (number: number, digits: number): string => String(number).padStart(digits, "0");

/** In each, a place that never varied begins to do so when the table is already large. */
const FAMILIES: readonly (readonly [string, (at: number) => string])[] = [
  ["invoice ids", (at) => `INV-${padded(at, 8)}`],
  ["timestamps", (at) => new Date(1.7e12 + at * 60_000).toISOString()],
  ["addresses", (at) => `10.${at >> 16}.${(at >> 8) & 255}.${at & 255}`],
  [
    "paths",
    (at) => `/srv/data/${padded(Math.floor(at / 1000), 5)}/part-${padded(at % 1000, 4)}.json`,
  ],
];

const SIZES = [1_300_000, 5_000_000];

/** Reading the clock at each call would cost more than the call. */
const BATCH = 256;

/** `create` makes a table, and gives what stores a name in it and tells its size. */
const filling =
  (figure: "fill" | "pause", create: () => (name: string, at: number) => number): Contender =>
  (testCase) => {
    const [size, family] = [testCase - (testCase % 10), FAMILIES[testCase % 10]];
    const text = JSON.stringify(Array.from({ length: size }, (_, at) => family?.[1](at)));
    return (watch) => {
      // As read from a file, so that no string has been hashed before.
      const [names, store] = [JSON.parse(text) as string[], create()];
      watch.passTurn();
      let [total, longest, count] = [0, 0, 0];
      for (let first = 0; first < size; first += BATCH) {
        const [start, end] = [performance.now(), Math.min(first + BATCH, size)];
        for (let at = first; at < end; at++) count = store(names[at] ?? "", at);
        const time = performance.now() - start;
        [total, longest] = [total + time, Math.max(longest, time)];
      }
      watch.record(figure, 1, figure === "fill" ? total : longest, count);
    };
  };

const byName = (map: Map<string, number>) => (name: string, at: number) => map.set(name, at).size;
const byPair = (map: Prices) => (shop: string, at: number) => map.set({ shop, item: 7 }, at).size;

const STRUCT = `${OURS}, in a struct`;

const suite = (figure: "fill" | "pause", title: string): Suite => ({
  name: `ordered-${figure}`,
  title,
  unit: "ms",
  cases: SIZES.flatMap((size) => FAMILIES.map((_, family) => size + family)),
  caseName: (testCase) => `${testCase - (testCase % 10)} ${FAMILIES[testCase % 10]?.[0]}`,
  coldRounds: 3,
  contenders: {
    [OURS]: filling(figure, () => byName(new Strings())),
    [STRUCT]: filling(figure, () => byPair(new Prices())),
    "`Map`": filling(figure, () => byName(new Map())),
  },
  comparisons: [versus("`Map`"), versus("`Map`", STRUCT)],
});

export const suites: Suite[] = [
  suite("fill", "Filling with 1.3M and 5M names in order"),
  suite("pause", "The longest pause in that"),
];
