import { randomInt } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Case, Outcome } from "./conformance/judge.ts";
import { MonoconError } from "./common/errors.ts";
import { discover } from "./load/discover.ts";
import { loaderFlags } from "./load/loader-flags.ts";
import { displayed } from "./common/paths.ts";
import { outputsOf, stemOf } from "./project/job.ts";
import { EMITS, type Options, settingsOf } from "./project/options.ts";

export interface VerifyOptions extends Options {
  /** Repeats an earlier run. The default is random. */
  readonly seed?: number | undefined;
  /** Random sequences for each container. The default is 100. */
  readonly runs?: number | undefined;
  readonly onProgress?: ((verdict: Verdict, done: number, total: number) => void) | undefined;
}

export interface Verdict {
  readonly module: string;
  readonly name: string;
  readonly status: "passed" | "failed" | "skipped";
  /** The shrunk example of a failure, or the reason for skipping. */
  readonly detail?: string;
}

export interface VerifyResult {
  readonly seed: number;
  readonly containers: readonly Verdict[];
}

/** Runs the conformance suite on the modules as they stand in `out`. */
export async function verify(options: VerifyOptions = {}): Promise<VerifyResult> {
  const { seed = randomInt(2 ** 31), runs = 100 } = options;
  if (!Number.isInteger(seed) || !Number.isInteger(runs) || runs < 1) {
    throw new MonoconError([{ message: "seed must be an integer, and runs a positive one." }]);
  }
  const settings = settingsOf(options);
  const { readSchemas } = await import("./resolve/read-schemas.ts");
  const planned = await readSchemas(await discover(settings), settings.cwd, { keepsEntries: true });
  const jobs = planned.map((job) => {
    const present = EMITS.map((emit) => outputsOf(stemOf(job.module), emit).module).find((path) =>
      existsSync(path),
    );
    return !settings.isEmitChosen && present ? { ...job, module: present } : job;
  });
  const cases = jobs.flatMap(({ schema, module, plan }) =>
    plan.containers.map((container): Case => ({ schema, module, plan: container, seed, runs })),
  );
  const containers: Verdict[] = [];
  const { Worker } = await import("node:worker_threads");
  // A thread of its own loads the code as it is now, which this one's module cache would not.
  const worker = new Worker(new URL("./conformance/worker.js", import.meta.url), {
    execArgv: loaderFlags(),
  });
  try {
    for (const each of cases) {
      worker.postMessage(each);
      const [outcome] = (await once(worker, "message")) as [Outcome];
      const verdict = {
        module: displayed(settings.cwd, each.module),
        name: each.plan.name,
        ...outcome,
      };
      containers.push(verdict);
      options.onProgress?.(verdict, containers.length, cases.length);
    }
  } finally {
    await worker.terminate();
  }
  return { seed, containers };
}
