import type { Problem } from "./common/errors.ts";
import { discover } from "./load/discover.ts";
import { displayed } from "./common/paths.ts";
import type { OutputFile } from "./project/job.ts";
import type { OnRead } from "./project/inputs.ts";
import { survey } from "./write/survey.ts";
import { writeAll } from "./write/write-all.ts";
import { make } from "./make.ts";
import { type Options, type Settings, settingsOf } from "./project/options.ts";

/** Paths are relative to `cwd` where they lie inside it. */
export interface GenerateResult {
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  /** What is valid in the schemas, and almost surely a slip. */
  readonly warnings: readonly Problem[];
}

export interface CheckResult {
  /** Whether the three lists are empty. */
  readonly upToDate: boolean;
  readonly changed: readonly string[];
  readonly missing: readonly string[];
  readonly orphaned: readonly string[];
  readonly warnings: readonly Problem[];
}

const listed = ({ cwd }: Settings, files: readonly (OutputFile | string)[]): string[] =>
  files.map((file) => displayed(cwd, typeof file === "string" ? file : file.path));

/** With `mayBeEmpty`, a folder whose last schema has gone is no error. */
export async function regenerate(
  settings: Settings,
  mayBeEmpty: boolean,
  onRead?: OnRead,
): Promise<GenerateResult> {
  const output = await make(await discover(settings, mayBeEmpty), settings, onRead);
  const { current, changed, missing, orphaned } = survey(output.files, settings);
  const stale = [...changed, ...missing];
  await writeAll(stale, orphaned);
  await output.remember(orphaned);
  return {
    written: listed(settings, stale).sort(),
    unchanged: listed(settings, current),
    removed: listed(settings, orphaned),
    warnings: output.warnings,
  };
}

/** Brings the modules up to date. On bad input it writes nothing and throws a MonoconError. */
export async function generate(options: Options = {}): Promise<GenerateResult> {
  return regenerate(settingsOf(options), false);
}

/** Tells what `generate` would do, and writes nothing. */
export async function check(options: Options = {}): Promise<CheckResult> {
  const settings = settingsOf(options);
  const { files, warnings } = await make(await discover(settings), settings);
  const { changed, missing, orphaned } = survey(files, settings);
  return {
    upToDate: changed.length + missing.length + orphaned.length === 0,
    changed: listed(settings, changed),
    missing: listed(settings, missing),
    orphaned: listed(settings, orphaned),
    warnings,
  };
}
