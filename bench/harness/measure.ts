import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Engine } from "./engines.ts";
import type { Outcome, Suite, Trial } from "./suite.ts";
import { median } from "./timing.ts";

const WORKER = fileURLToPath(new URL("./worker.js", import.meta.url));

const sizeName = (size: number): string =>
  size >= 1e6 ? `${size / 1e6}M` : size >= 1e3 ? `${size / 1e3}k` : String(size);

/** A process for each contender, case and round. Contenders take turns, so that drift hits them alike. */
export function measure(
  suite: Suite & { readonly file: string },
  engine: Engine,
  rounds: number,
): Outcome {
  const samples: Record<string, Record<string, number[]>> = {};
  for (const testCase of suite.cases) {
    const checksums = new Set<number>();
    for (let round = 0; round < rounds; round++) {
      for (const contender of Object.keys(suite.contenders)) {
        const output = execFileSync(
          engine.command,
          [...engine.flags, WORKER, suite.file, suite.name, contender, String(testCase)],
          { encoding: "utf8" },
        );
        const { figures, checksum } = JSON.parse(output) as Trial;
        if (checksums.add(checksum).size > 1)
          throw new Error(`${suite.name}: ${contender} got another result than the rest.`);
        for (const [figure, value] of Object.entries(figures)) {
          const cell =
            suite.cases.length === 1
              ? figure
              : `${figure}, ${(suite.caseName ?? sizeName)(testCase)}`;
          ((samples[contender] ??= {})[cell] ??= []).push(value);
        }
      }
    }
  }
  const medians = Object.entries(samples).map(([contender, cells]) => [
    contender,
    Object.fromEntries(Object.entries(cells).map(([cell, values]) => [cell, median(values)])),
  ]);
  const { name, title, unit, comparisons } = suite;
  return {
    suite: { name, title, unit, comparisons },
    engine: engine.name,
    medians: Object.fromEntries(medians),
  };
}
