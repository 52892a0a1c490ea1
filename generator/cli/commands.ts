import { outputsOf, stemOf } from "../project/job.ts";
import { type Emit, EMITS } from "../project/options.ts";
import * as monocon from "../index.ts";

import { reportProgress, reportPruned } from "./prune-report.ts";
import {
  EXIT,
  plural,
  reportError,
  reportGenerated,
  reportWarnings,
  showProgress,
} from "./report.ts";

showProgress();

export interface GenerateFlags extends Pick<monocon.Options, "out" | "emit" | "cache"> {
  readonly check?: boolean;
  readonly watch?: boolean;
}

export type PruneFlags = Omit<monocon.PruneOptions, "paths" | "cwd" | "onProgress">;

export type VerifyFlags = Pick<monocon.VerifyOptions, "out" | "emit" | "seed" | "runs">;

export async function generate(paths: string[], flags: GenerateFlags): Promise<void> {
  const options = { paths, out: flags.out, emit: flags.emit, cache: flags.cache };
  if (flags.check) return check(options);
  if (!flags.watch) return reportGenerated(await monocon.generate(options));
  await monocon.watch({ ...options, onResult: reportGenerated, onError: reportError });
  console.log("Watching for changes. Press Ctrl+C to stop.");
}

/** The `--emit` whose files stand where the missing ones would. A run without it would delete them. */
function emitBehind({ missing, orphaned }: monocon.CheckResult): Emit | undefined {
  return EMITS.find((emit) =>
    missing.some((path) => orphaned.includes(outputsOf(stemOf(path), emit).module)),
  );
}

async function check(options: monocon.Options): Promise<void> {
  const result = await monocon.check(options);
  reportWarnings(result.warnings);
  if (result.upToDate) return console.log("The modules are up to date.");
  for (const state of ["changed", "missing", "orphaned"] as const) {
    for (const path of result[state]) console.error(`${state}: ${path}`);
  }
  const written = emitBehind(result);
  console.error(
    written
      ? `These modules were written with --emit ${written}, so give that to --check too.`
      : "Run the same command without --check to bring them up to date.",
  );
  process.exitCode = EXIT.failedCheck;
}

export async function init(): Promise<void> {
  const { schema, module } = (await import("../init.ts")).init();
  console.log(
    `wrote ${schema}\nNext, run "npx monocon", and import { Heights } from "./${module.replace(/\.ts$/, ".js")}".`,
  );
}

export async function prune(paths: string[], flags: PruneFlags): Promise<void> {
  const result = await monocon.prune({ ...flags, paths, onProgress: reportProgress });
  reportPruned(result);
  if (!flags.check || !result.containers.some(({ changed }) => changed)) return;
  console.error("Run the same command without --check to bring the lists up to date.");
  process.exitCode = EXIT.failedCheck;
}

export async function verify(paths: string[], flags: VerifyFlags): Promise<void> {
  const { seed, containers } = await monocon.verify({
    ...flags,
    paths,
    onProgress({ module, name, status, detail }, done, total) {
      console.log(`[${done}/${total}] ${status} ${name} (${module})`);
      if (detail !== undefined) console.log(detail.replace(/^/gm, "    "));
    },
  });
  const count = (wanted: string): number =>
    containers.filter(({ status }) => status === wanted).length;
  console.log(
    `${plural(containers.length, "container")}: ${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped. Repeat with --seed ${seed}`,
  );
  if (count("failed") > 0) process.exitCode = EXIT.failedCheck;
}
