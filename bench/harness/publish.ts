import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.ts";
import { meanOf, rangeOf, standingsOf, table, times } from "./report.ts";
import { SHOWN } from "./shown.ts";
import type { Outcome, Suite } from "./suite.ts";

const RESULTS = "bench/results.jsonl";
const PAGE = "docs/performance.md";
const CHART = "docs/performance.svg";

/** Their first comparisons are drawn. */
const CHARTED = ["struct", "bytes", "u64", "i32", "sorted"];

/** The engine of the chart and of the table's main column. */
const MAIN_ENGINE = /^Node 24\./;

type Saved = Outcome & { readonly machine: string };

const MACHINE = `${cpus().length} cores of an ${cpus()[0]?.model.trim()}, with ${Math.round(totalmem() / 2 ** 30)} GiB`;

const saved = (): Saved[] =>
  (existsSync(RESULTS) ? readFileSync(RESULTS, "utf8").trim().split("\n") : []).map(
    (line) => JSON.parse(line) as Saved,
  );

/** The table of one machine's outcomes. */
function summary(outcomes: readonly Saved[]): string {
  const engines = [...new Set(outcomes.map(({ engine }) => engine))];
  const main = engines.findLast((engine) => MAIN_ENGINE.test(engine)) ?? "";
  const others = engines.filter((engine) => engine !== main);
  const rows = Object.entries(SHOWN).flatMap(([name, positions]) =>
    positions.flatMap((position) => {
      const [standing, ...elsewhere] = [main, ...others].map((engine) => {
        const outcome = outcomes.find((each) => each.name === name && each.engine === engine);
        return outcome && standingsOf(outcome)[position];
      });
      if (!standing) return [];
      const means = elsewhere.map((each) => (each ? times(meanOf(each)) : ""));
      const { title, opponent } = standing;
      return [[title, opponent, times(meanOf(standing)), rangeOf(standing), ...means]];
    }),
  );
  if (rows.length === 0) return "";
  return `On ${outcomes[0]?.machine}.\n\n${table(["Work", "Opponent", main, "Range", ...others], rows)}`;
}

/** Puts `fresh` in the data file, in place of the last run of the same, and rewrites the page's table and the chart. */
export async function publish(fresh: Outcome, suites: readonly Suite[]): Promise<void> {
  const known = [
    ...saved().filter((old) => old.name !== fresh.name || old.engine !== fresh.engine),
    { ...fresh, machine: MACHINE },
  ];
  const outcomes = suites.flatMap(({ name }) => known.filter((outcome) => outcome.name === name));
  writeFileSync(RESULTS, outcomes.map((outcome) => `${JSON.stringify(outcome)}\n`).join(""));

  const tables = [...new Set(outcomes.map(({ machine }) => machine))].map((machine) =>
    summary(outcomes.filter((outcome) => outcome.machine === machine)),
  );
  const page = readFileSync(PAGE, "utf8").replace(
    /(<!-- written by npm run bench -->)[^]*?(<!-- end -->)/,
    (_, start: string, end: string) => [start, ...tables, end].join("\n\n"),
  );
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));

  const charted = CHARTED.flatMap((name) =>
    outcomes.filter((each) => each.name === name && MAIN_ENGINE.test(each.engine)),
  );
  writeFileSync(CHART, chart(charted.flatMap((outcome) => standingsOf(outcome).slice(0, 1))));
}
