import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.ts";
import { cellTable, standingsOf, summaryTable } from "./report.ts";
import type { Outcome, Suite } from "./suite.ts";

const LATEST = ".scratch/bench-latest.json";
const PAGE = "docs/performance.md";
const CHART = "docs/performance.svg";

const CHARTED = [
  "i32",
  "u64",
  "struct",
  "bytes",
  "ascii",
  "string-reused",
  "string-fresh",
  "tiny",
  "for-of",
  "for-each",
];

const latest = (): Outcome[] =>
  existsSync(LATEST) ? (JSON.parse(readFileSync(LATEST, "utf8")) as Outcome[]) : [];

/** Keeps the latest outcome of each suite, so that the page can be written from several runs. */
export function remember(outcome: Outcome): void {
  const others = latest().filter(
    ({ suite, engine }) => suite.name !== outcome.suite.name || engine !== outcome.engine,
  );
  writeFileSync(LATEST, JSON.stringify([...others, outcome]));
}

/** Rewrites the figures in the docs, and the chart. */
export async function publish(suites: readonly Suite[], engine: string): Promise<void> {
  const known = latest();
  const all = suites.flatMap(({ name }) => known.filter(({ suite }) => suite.name === name));
  const main = all.filter((outcome) => outcome.engine === engine);
  const missing = suites.filter(({ name }) => !main.some(({ suite }) => suite.name === name));
  if (missing.length > 0)
    throw new Error(
      `Nothing is saved, since these have not run: ${missing.map(({ name }) => name).join(", ")}.`,
    );
  const otherEngines = [...new Set(all.map((outcome) => outcome.engine))].filter(
    (name) => name !== engine,
  );
  const sections: Record<string, string> = {
    summary: [
      `${engine} on ${cpus().length} cores of an ${cpus()[0]?.model.trim()}, with ${Math.round(totalmem() / 2 ** 30)} GiB.`,
      summaryTable(main),
      ...otherEngines.flatMap((name) => [
        `### ${name}`,
        summaryTable(all.filter((outcome) => outcome.engine === name)),
      ]),
    ].join("\n\n"),
    cells: all.map(cellTable).join("\n\n"),
  };
  const page = readFileSync(PAGE, "utf8").replace(
    /<!-- (\w+): written by npm run bench -->[^]*?<!-- end -->/g,
    (_, name: string) =>
      `<!-- ${name}: written by npm run bench -->\n\n${sections[name]}\n\n<!-- end -->`,
  );
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  const charted = main.filter(({ suite }) => CHARTED.includes(suite.name));
  writeFileSync(CHART, chart(charted.flatMap(standingsOf)));
}
