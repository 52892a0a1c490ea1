import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.ts";
import { meanOf, rangeOf, standingsOf, table, times } from "./report.ts";
import type { Outcome, Suite } from "./suite.ts";

const RESULTS = "bench/results.jsonl";
const PAGE = "docs/performance.md";
const CHART = "docs/performance.svg";

/** Their first comparisons are drawn. */
const CHARTED = ["struct", "bytes", "u64", "i32", "sorted"];

/** Rows that say what their neighbours or another page does, as "work, against opponent". They stay in the data file. */
const DETAILS = [
  /first call, against ours/,
  /^(Memory of )?`i32 → i32`.*`order: any`/,
  /^Small work .*`order: any`/,
  /^Sorted map, `i32` key/,
  /^3×`i32` struct key, against the faster/,
  /^`\{ bytes: 16 \}` key, against @/,
  /^Search of a 3-D grid/,
  /^Welding a mesh/,
  /^1M structs through/,
  /^The generator on six schemas, nothing.*against `--help`/,
  /^`derive` in a project/,
  /^Lines of source code, held/,
  /^The same, ignoring case/,
  /^Memory of (that multimap|those tokens)/,
  /^Counting a file's words .*`string` key/,
  /^The stations example .*against `readline`/,
  /^Constant table .*against a `switch`/,
  /^Each of twenty containers/,
  /^Cache with `ttl`, under a held string, .*ttlResolution/,
  /^Ids below 140,000, `hash: direct`, `order: any`/,
  /^Searching them/,
  /^Flood fill/,
  /^Shared map with two workers/,
  /^`forEach`/,
  /^Short-lived tables/,
  /^(?!Start-up|Its size).*against the best plain module/,
  /^(?!Start-up|`has`).*against a binary search in sorted text/,
  /^Its download, against (?!the best)/,
  /^(The same with its first 100|Its memory after many) lookups, from an image/,
];

type Saved = Outcome & { readonly machine: string };

const MACHINE = `${cpus().length} cores of an ${cpus()[0]?.model.trim()}, with ${Math.round(totalmem() / 2 ** 30)} GiB`;

const saved = (): Saved[] =>
  (existsSync(RESULTS) ? readFileSync(RESULTS, "utf8").trim().split("\n") : []).map(
    (line) => JSON.parse(line) as Saved,
  );

function summary(outcomes: readonly Saved[], engine: string, machine: string): string {
  const others = [...new Set(outcomes.map((outcome) => outcome.engine))].filter(
    (name) => name !== engine,
  );
  const rows = outcomes
    .filter((outcome) => outcome.engine === engine && outcome.machine === machine)
    .flatMap((outcome) =>
      standingsOf(outcome).map((standing, position) => [
        standing.title,
        standing.opponent,
        times(meanOf(standing)),
        rangeOf(standing),
        ...others.map((other) => {
          const there = outcomes.find(
            (each) =>
              each.name === outcome.name && each.engine === other && each.machine === machine,
          );
          const same = there && standingsOf(there)[position];
          return same ? times(meanOf(same)) : "";
        }),
      ]),
    )
    .filter(
      ([title, opponent]) =>
        !DETAILS.some((detail) => detail.test(`${title}, against ${opponent}`)),
    );
  if (rows.length === 0) return "";
  return `On ${machine}.\n\n${table(["Work", "Opponent", engine, "Least and most", ...others], rows)}`;
}

/** Puts `fresh` in the data file, in place of the last run of the same, and rewrites the page's table and the chart. */
export async function publish(
  fresh: Outcome,
  suites: readonly Suite[],
  engine: string,
): Promise<void> {
  const known = [
    ...saved().filter((old) => old.name !== fresh.name || old.engine !== fresh.engine),
    { ...fresh, machine: MACHINE },
  ];
  const outcomes = suites.flatMap(({ name }) => known.filter((outcome) => outcome.name === name));
  writeFileSync(RESULTS, outcomes.map((outcome) => `${JSON.stringify(outcome)}\n`).join(""));

  const tables = [...new Set(outcomes.map(({ machine }) => machine))].map((machine) =>
    summary(outcomes, engine, machine),
  );
  const page = readFileSync(PAGE, "utf8").replace(
    /(<!-- written by npm run bench -->)[^]*?(<!-- end -->)/,
    (_, start: string, end: string) => [start, ...tables, end].join("\n\n"),
  );
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));

  const charted = CHARTED.flatMap((name) =>
    outcomes.filter((each) => each.name === name && each.engine === engine),
  );
  writeFileSync(CHART, chart(charted.flatMap((outcome) => standingsOf(outcome).slice(0, 1))));
}
