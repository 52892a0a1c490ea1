import { LRUCache } from "lru-cache";
import { LRUMap } from "mnemonist";
import {
  Dictionary,
  Names,
  SortedFoldedNames,
  SortedNames,
  StringCache,
  Strings,
} from "../generated/text.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import {
  cutNames,
  familyOf,
  held,
  heldAt,
  heldNames,
  type Keying,
  namedCases,
  onNames,
  sizeOf,
} from "../workloads/named-script.ts";
import { realLines } from "../workloads/names.ts";
import { randomSource, shuffled } from "../workloads/random.ts";
import { asMap, type MapLike } from "../workloads/table.ts";
import { dictionaryWords, realWords, tokenAt, tokensOf } from "../workloads/text.ts";

const NAMED = { unit: "ns", portable: true, ...namedCases([10, 215, 4640, 100_000]) };

const native = (): Map<string, number> => new Map();

function exact<Keys>(
  keying: Keying<Keys>,
  keyAt: (keys: Keys, at: number) => string,
  family = familyOf,
) {
  return {
    contenders: {
      [OURS]: onNames(
        keying,
        asMap(() => new Strings(), keyAt),
        family,
      ),
      "`Map`": onNames(keying, asMap(native, keyAt), family),
    },
    comparisons: [versus("`Map`")],
  };
}

const lines = (): ((count: number) => string[]) => (count) => realLines().slice(0, count);
const LINES = {
  ...NAMED,
  cases: [2150, 1_000_000],
  caseName: (testCase: number) => String(sizeOf(testCase)),
};

const STEPS = 200_000;

/** Zipf's law over ten times as many names as fit. A miss stores the name. */
const caching =
  (create: (size: number) => Omit<MapLike<string>, "delete">): Contender =>
  (testCase) => {
    const [size, below] = [sizeOf(testCase), randomSource()];
    const numbers = new Int32Array(STEPS).map(() => (size * 10) ** (below(2 ** 30) / 2 ** 30));
    const replay = <Keys>(keying: Keying<Keys>, keyAt: (keys: Keys, at: number) => string) => {
      const [keys, cache] = [keying(familyOf(testCase), size * 10, size)(numbers), create(size)];
      return (): number => {
        let sum = 0;
        for (let at = 0; at < STEPS; at++) {
          const key = keyAt(keys, at);
          const value = cache.get(key);
          if (value === undefined) cache.set(key, at);
          else sum = (sum + value) | 0;
        }
        return sum;
      };
    };
    const [onHeld, onFresh] = [replay(heldNames, heldAt), replay(cutNames, tokenAt)];
    return (watch) => {
      watch.time("held", STEPS, onHeld);
      watch.time("fresh", STEPS, onFresh);
    };
  };

/** Looks up each word of a text among `size` words, of which those that the text uses come first. */
const spelling =
  (create: (words: readonly string[]) => { has(word: string): boolean }): Contender =>
  (size) => {
    const [all, text] = [new Set(dictionaryWords()), realWords().slice(0, STEPS)];
    const used = text.filter((word) => all.has(word));
    const dictionary = create(held([...new Set([...used, ...all])].slice(0, size)));
    const check =
      <Keys>(keys: Keys, keyAt: (keys: Keys, at: number) => string) =>
      (): number => {
        let known = 0;
        for (let at = 0; at < text.length; at++) if (dictionary.has(keyAt(keys, at))) known++;
        return known;
      };
    const [onHeld, onFresh] = [check(held(text), heldAt), check(tokensOf(text), tokenAt)];
    return (watch) => {
      watch.time("held", text.length, onHeld);
      watch.time("fresh", text.length, onFresh);
    };
  };

const sorting =
  (create: () => Set<string>): Contender =>
  (size) => {
    const names = held(Array.from(shuffled(size), (at) => `Müller${at}`));
    return (watch) => {
      const set = create();
      watch.time("insert", size, () => (names.forEach((name) => set.add(name)), set.size));
      watch.time("hit", size, () => names.filter((name) => set.has(name)).length);
    };
  };

export const suites: Suite[] = [
  {
    ...NAMED,
    name: "ascii",
    title: "A string, ignoring ASCII case",
    contenders: {
      [OURS]: onNames(
        heldNames,
        asMap(() => new Names(), heldAt),
      ),
      "`toLowerCase`": onNames(
        heldNames,
        asMap(native, (keys, at) => heldAt(keys, at).toLowerCase()),
      ),
    },
    comparisons: [versus("`toLowerCase`")],
  },
  {
    ...NAMED,
    name: "string-held",
    title: "A string that the program holds",
    ...exact(heldNames, heldAt),
  },
  {
    ...NAMED,
    name: "string-fresh",
    title: "A string just cut out of a text",
    ...exact(cutNames, tokenAt),
  },
  {
    ...LINES,
    name: "lines-held",
    title: "Lines of source code, held",
    ...exact(heldNames, heldAt, lines),
  },
  {
    ...LINES,
    name: "lines-fresh",
    title: "Lines of source code, just cut out",
    ...exact(cutNames, tokenAt, lines),
  },
  {
    name: "words",
    title: "A dictionary of English on running text, held and fresh",
    unit: "ns",
    portable: true,
    cases: [1000, 50_000, 274_000],
    contenders: {
      [OURS]: spelling((words) => new Dictionary(words)),
      "`Set`": spelling((words) => new Set(words)),
    },
    comparisons: [versus("`Set`")],
  },
  {
    ...NAMED,
    ...namedCases([10, 1000, 100_000]),
    name: "cache-string",
    title: "Cache under held and fresh strings",
    contenders: {
      [OURS]: caching((size) => new StringCache(size)),
      "lru-cache": caching((max) => new LRUCache<string, number>({ max })),
      mnemonist: caching((size) => new LRUMap<string, number>(size)),
    },
    comparisons: [{ ours: OURS, against: ["lru-cache", "mnemonist"] }],
  },
  {
    name: "sorted-folded",
    title: 'Sorted set of names such as "Müller7", ignoring case',
    unit: "ns",
    cases: [1000, 100_000],
    contenders: {
      [OURS]: sorting(() => new SortedFoldedNames()),
      "the same with no identity": sorting(() => new SortedNames()),
    },
    comparisons: [versus("the same with no identity")],
  },
];
