import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { inChromium, whyNoChromium } from "../harness/chromium.ts";
import { bytesInUse } from "../harness/memory.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { DATA_SETS } from "../workloads/data-sets.ts";
import { BIN, folderOf, shipAll, type Way, writeSchemas } from "../workloads/shipped-tables.ts";
import { lookupsOf, startUp, type Timing, warmUp } from "../workloads/shipped-work.ts";

const [IMAGE, ROWS] = [`${OURS}, from an image`, `${OURS}, from rows in the module`];

const IN_A_FILE = { "`split` of a file": "split", "`JSON.parse` of a file": "parsed" } as const;
const IN_A_MODULE = {
  "`split` in a module": "inline",
  "`JSON.parse` in a module": "inline-json",
} as const;
const BEST_MODULE = "the best plain module";
const SEARCHED = "a binary search in sorted text";

const baseOf = (dataSet: number, part?: string): string =>
  pathToFileURL(folderOf(dataSet, part)).href;

const shipped = {
  cases: [...DATA_SETS.keys()],
  caseName: (dataSet: number): string => DATA_SETS[dataSet]?.title ?? "",
  prepare: shipAll,
};

function inEveryWay(contender: (way: Way) => Contender): Pick<Suite, "contenders" | "comparisons"> {
  const plain = { ...IN_A_FILE, ...IN_A_MODULE };
  const ways = { [IMAGE]: "image", [ROWS]: "rows", ...plain, [SEARCHED]: "searched" } as const;
  return {
    contenders: Object.fromEntries(
      Object.entries(ways).map(([name, way]) => [name, contender(way)]),
    ),
    comparisons: [
      { ours: IMAGE, against: Object.keys(plain) },
      { ours: ROWS, against: Object.keys(plain) },
      { ours: ROWS, against: Object.keys(IN_A_MODULE), called: BEST_MODULE },
      versus(SEARCHED, ROWS),
    ],
  };
}

const starting: (way: Way) => Contender = (way) => (dataSet) => async (watch) => {
  watch.passTurn();
  watch.record("start-up", 1e6, ...(await startUp(baseOf(dataSet), way)));
};

const warming =
  (count: number) =>
  (way: Way): Contender =>
  (dataSet) =>
  async (watch) => {
    watch.passTurn();
    watch.record("start-up and lookups", 1e6, ...(await warmUp(baseOf(dataSet), way, count)));
  };

const weighing: (way: Way) => Contender = (way) => (dataSet) => async (watch) => {
  const before = bytesInUse();
  const [, answer] = await startUp(baseOf(dataSet), way);
  watch.record("memory", 1e6, bytesInUse() - before, answer);
};

const weighingInUse: (way: Way) => Contender = (way) => (dataSet) => async (watch) => {
  const askAll = async (): Promise<number> =>
    Object.values(await lookupsOf(baseOf(dataSet), way)).reduce((sum, ask) => sum + ask()[1], 0);
  const before = bytesInUse();
  const found = await askAll();
  watch.record("memory", 1e6, bytesInUse() - before, found);
};

const asking =
  (verb: string) =>
  (way: Way): Contender =>
  async (dataSet) => {
    const lookups = Object.entries(await lookupsOf(baseOf(dataSet), way));
    return (watch) => {
      for (const [name, lookUp] of lookups.filter(([each]) => each.includes(verb))) {
        watch.passTurn();
        watch.record(name, 1, ...lookUp());
      }
    };
  };

/** A new page for each round. It starts up, and asks until the engine has compiled the lookups. */
const browsing =
  (isStartUp: boolean) =>
  (way: Way): Contender =>
  async (dataSet, onEnd) => {
    const evaluate = await inChromium("bench/.scratch", onEnd);
    const work = `(await import("/bench/workloads/shipped-work.js"))`;
    const given = `"/shipped/${dataSet}", "${way}"`;
    const figures = isStartUp
      ? `[["start-up", await ${work}.startUp(${given})]]`
      : `Object.entries(await ${work}.lookupsOf(${given})).filter(([name]) => name.includes("has")).map(([name, ask]) => [name, (ask(), ask(), ask())])`;
    return async (watch) => {
      watch.passTurn();
      for (const [name, timing] of await evaluate<[string, Timing][]>(figures))
        watch.record(name, isStartUp ? 1e6 : 1, ...timing);
    };
  };

/** A table at the size where literals give way to columns. The two differ by a row, and so in their answers. */
const atThreshold =
  (part: string): Contender =>
  (dataSet) =>
  async (watch) => {
    watch.passTurn();
    watch.record("start-up in ms", 1e6, (await startUp(baseOf(dataSet, part), "rows"))[0], 0);
    const lookUp = Object.values(await lookupsOf(baseOf(dataSet, part), "rows")).at(-1);
    watch.record("`get` in ns", 1, (lookUp?.(), lookUp?.())?.[0] ?? NaN, 0);
  };

const gzipped =
  (file: string): Contender =>
  (dataSet) =>
  (watch) =>
    watch.record("gzipped", 1000, gzipSync(readFileSync(join(folderOf(dataSet), file))).length, 0);

const PLAIN_MODULES = { ...IN_A_MODULE, "sorted text in a module": "inline-sorted" };

const PEAK =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** The cities, so many times over. */
const generating =
  (schema: Way): Contender =>
  async (times, onEnd) => {
    const [cwd, cities] = [mkdtempSync(join(tmpdir(), "monocon-bench-")), DATA_SETS[2]];
    onEnd(() => rmSync(cwd, { recursive: true }));
    const rows = (await cities?.rows()) ?? [];
    const copies = Array.from({ length: times }, (_, copy) =>
      rows.map(([name, ...rest]) => [`${name}${copy ? ` (${copy})` : ""}`, ...rest]),
    );
    if (cities) writeSchemas(cwd, cities, copies.flat());
    const run = (): [seconds: number, megabytes: number] => {
      const start = performance.now();
      const { stderr } = spawnSync(
        process.execPath,
        [`--import=${PEAK}`, BIN, `schemas/${schema}.yaml`],
        { cwd, encoding: "utf8" },
      );
      if (!/^\d+\n$/.test(stderr)) throw new Error(stderr);
      return [(performance.now() - start) / 1000, Number(stderr) / 1000];
    };
    return (watch) => {
      rmSync(join(cwd, "generated"), { recursive: true, force: true });
      const [seconds, megabytes] = run();
      watch.record("seconds", 1, seconds, 0);
      watch.record("MB at the peak", 1, megabytes, 0);
      watch.record("seconds with nothing changed", 1, run()[0], 0);
    };
  };

const portable = { ...shipped, portable: true };
const inBrowser = { ...shipped, coldRounds: 5, obstacle: whyNoChromium };

export const suites: Suite[] = [
  {
    ...portable,
    name: "shipped-start",
    title: "Start-up of a shipped table",
    unit: "ms",
    freshRounds: 9,
    ...inEveryWay(starting),
  },
  ...[100, 100_000].map((count) => ({
    ...shipped,
    name: `shipped-first-${count}`,
    title: `Start-up of a shipped table with its first ${count.toLocaleString("en-US")} lookups`,
    unit: "ms",
    freshRounds: 5,
    ...inEveryWay(warming(count)),
  })),
  {
    ...shipped,
    name: "shipped-memory",
    title: "Memory of a shipped table",
    unit: "MB",
    freshRounds: 1,
    ...inEveryWay(weighing),
  },
  {
    ...shipped,
    name: "shipped-hot-memory",
    title: "Memory of a shipped table after many lookups",
    unit: "MB",
    freshRounds: 1,
    ...inEveryWay(weighingInUse),
  },
  {
    ...portable,
    name: "shipped-has",
    title: "`has` of a shipped table",
    unit: "ns",
    ...inEveryWay(asking("has")),
  },
  {
    ...portable,
    cases: [1, 2, 3, 4],
    name: "shipped-get",
    title: "`get` of a shipped table",
    unit: "ns",
    ...inEveryWay(asking("get")),
  },
  {
    ...inBrowser,
    name: "shipped-browser-start",
    title: "Start-up of a shipped table in Chromium",
    unit: "ms",
    ...inEveryWay(browsing(true)),
  },
  {
    ...inBrowser,
    name: "shipped-browser-has",
    title: "`has` of a shipped table in Chromium",
    unit: "ns",
    ...inEveryWay(browsing(false)),
  },
  {
    ...shipped,
    name: "shipped-size",
    title: "Gzipped size of a shipped table",
    unit: "KB",
    coldRounds: 1,
    contenders: {
      [IMAGE]: gzipped("generated/image.Table.bin"),
      [ROWS]: gzipped("generated/rows.js"),
      ...Object.fromEntries(
        Object.entries(PLAIN_MODULES).map(([name, way]) => [name, gzipped(`${way}.js`)]),
      ),
    },
    comparisons: [IMAGE, ROWS].map((ours) => ({
      ours,
      against: Object.keys(PLAIN_MODULES),
      called: BEST_MODULE,
    })),
  },
  {
    ...shipped,
    cases: [1, 2],
    name: "shipped-threshold",
    title: "The largest table of literals",
    unit: "",
    freshRounds: 9,
    contenders: { literals: atThreshold("literals"), columns: atThreshold("columns") },
    comparisons: [],
  },
  {
    name: "shipped-generating",
    title: "Generating a table of cities",
    unit: "",
    cases: [1, 10],
    caseName: (times) => `${(times * 169_000).toLocaleString("en-US")} rows`,
    coldRounds: 3,
    contenders: { "an image": generating("image"), "rows in the module": generating("rows") },
    comparisons: [],
  },
];
