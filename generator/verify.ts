import { randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import { findTypeIn } from "../templates/plan-queries.ts";
import type { ContainerPlan } from "../templates/plan.ts";
import type { Effort } from "./conformance/index.ts";
import { messageOf, MonoconError } from "./errors.ts";
import { discover } from "./files/discover.ts";
import { displayed } from "./files/job.ts";
import { type PlannedJob, readSchemas } from "./files/read-schemas.ts";
import { type Options, settingsOf } from "./options.ts";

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
  const jobs = readSchemas(discover(settings), settings.cwd).map((job) => {
    const script = job.module.replace(/\.ts$/, ".js");
    return options.emit === undefined && !existsSync(job.module) && existsSync(script)
      ? { ...job, module: script }
      : job;
  });
  const total = jobs.reduce((sum, { plan }) => sum + plan.containers.length, 0);
  const containers: Verdict[] = [];
  for (const job of jobs) {
    for (const plan of job.plan.containers) {
      const verdict = {
        module: displayed(settings.cwd, job.module),
        name: plan.name,
        ...(await judge(job, plan, { seed, runs })),
      };
      containers.push(verdict);
      options.onProgress?.(verdict, containers.length, total);
    }
  }
  return { seed, containers };
}

function reasonToSkip(plan: ContainerPlan): string | undefined {
  if (plan.storage === "redis")
    return 'It needs a server, and verify writes to none. To check its types and identity, verify a copy without "storage".';
  const unsampled = findTypeIn(plan, (type) => type.kind === "import" && !type.samples);
  if (unsampled?.kind !== "import") return undefined;
  return `Values of ${unsampled.type.name} cannot be invented. Export an array of them from ${unsampled.type.from}, and name it with "samples" in the import.`;
}

async function judge(
  { schema, module }: PlannedJob,
  plan: ContainerPlan,
  effort: Effort,
): Promise<Pick<Verdict, "status" | "detail">> {
  if (!existsSync(module))
    return { status: "failed", detail: "The module is missing. Run monocon first." };
  const reason = reasonToSkip(plan);
  if (reason) return { status: "skipped", detail: reason };
  // Loaded here, so that generating does not wait for fast-check.
  const { findViolation, generatedSubject, importFrom, loadUserCode } =
    await import("./conformance/index.ts");
  try {
    const user = await loadUserCode(schema, plan);
    const exported = (await importFrom(module, module))[plan.name];
    if (exported === undefined)
      return {
        status: "failed",
        detail: `The module does not export ${plan.name}. Run monocon first.`,
      };
    const detail = await findViolation(generatedSubject(plan, exported, user), effort);
    return detail === undefined ? { status: "passed" } : { status: "failed", detail };
  } catch (error) {
    return {
      status: "failed",
      detail: `It cannot be loaded: ${messageOf(error).split("\nRequire stack")[0] ?? ""}`,
    };
  }
}
