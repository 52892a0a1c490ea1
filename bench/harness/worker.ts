// One contender on one case. It runs a slice for each byte that it is sent, and ends with its input.
import { readSync, writeSync } from "node:fs";
import { loadSuites } from "../suites/index.ts";
import { Stopwatch, type Trial } from "./stopwatch.ts";

const [file = "", suiteName, contenderName = "", testCase] = process.argv.slice(2);
const suites = await loadSuites(file);
const contender = suites.find(({ name }) => name === suiteName)?.contenders[contenderName];
if (!contender)
  throw new Error(`There is no contender "${contenderName}" in a suite "${suiteName}".`);

const signal = new Uint8Array(1);

/** Reports, and tells whether to go on. It blocks, so that a workload is straight-line code. */
function endTurn(trial: Trial | null): boolean {
  writeSync(1, `${JSON.stringify(trial)}\n`);
  return readSync(0, signal) > 0;
}

const cleanUps: (() => unknown)[] = [];
try {
  const round = await contender(Number(testCase), (cleanUp) => cleanUps.unshift(cleanUp));
  for (let trial: Trial | null = null; endTurn(trial);) {
    const watch = new Stopwatch(() => endTurn(null));
    await round(watch);
    trial = watch.trial;
  }
} finally {
  for (const cleanUp of cleanUps) await cleanUp();
}
