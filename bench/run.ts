import { parseArgs } from "node:util";
import { bundleModules } from "./harness/bundle.ts";
import { otherEngines, thisEngine } from "./harness/engines.ts";
import { measure } from "./harness/measure.ts";
import { publish } from "./harness/publish.ts";
import { cellTable, summaryTable } from "./harness/report.ts";
import type { Outcome } from "./harness/suite.ts";
import { loadSuites, SUITE_FILES } from "./suites/index.ts";

bundleModules();

const SUITES = (await Promise.all(SUITE_FILES.map(loadSuites))).flat();

const { values: flags, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string" },
    "other-engines": { type: "boolean", default: false },
    save: { type: "boolean", default: false },
  },
});
const rounds = flags.rounds === undefined ? undefined : Number(flags.rounds);
const chosen = SUITES.filter(
  ({ name }) => filters.length === 0 || filters.some((filter) => name.startsWith(filter)),
);
if (chosen.length === 0 || (rounds !== undefined && !(Number.isInteger(rounds) && rounds > 0))) {
  console.error(
    `Usage: npm run bench -- [suites…] [--rounds N] [--other-engines] [--save]\nSuites: ${SUITES.map(({ name }) => name).join(", ")}`,
  );
  process.exit(2);
}

const main = thisEngine();
const engines = flags["other-engines"]
  ? otherEngines().filter(({ name }) => name !== main.name)
  : [main];
for (const engine of engines) {
  const outcomes: Outcome[] = [];
  for (const suite of chosen.filter(({ portable }) => portable || engine === main)) {
    const obstacle = suite.obstacle?.();
    if (obstacle) {
      console.log(`Skipped ${suite.name}: ${obstacle}\n`);
      continue;
    }
    await suite.prepare?.();
    const outcome = await measure(suite, engine, rounds);
    console.log(`${cellTable(outcome)}\n`);
    outcomes.push(outcome);
    if (flags.save) await publish(outcome, SUITES);
  }
  console.log(`## ${engine.name}\n\n${summaryTable(outcomes)}\n`);
}
