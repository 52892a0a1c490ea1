import {
  formatWarning,
  messageOf,
  MonoconError,
  printable,
  type Problem,
} from "../common/errors.ts";
import type { GenerateResult } from "../generate.ts";
import { spelled } from "../common/limits.ts";
import { progress } from "../common/progress.ts";

export const EXIT = { fine: 0, failedCheck: 1, badInput: 2 } as const;

export const plural = (count: number, noun: string): string =>
  `${spelled(count)} ${noun}${count === 1 ? "" : "s"}`;

export function reportError(error: unknown): void {
  if (!(error instanceof MonoconError)) return console.error(`monocon: ${messageOf(error)}`);
  console.error(error.message);
  const total = error.problems.reduce((sum, { count = 1 }) => sum + count, 0);
  if (total > 1) console.error(`\n${plural(total, "problem")}. Nothing was written.`);
}

/** A shorter step is over before anybody wonders. */
const PATIENCE_MS = 1000;

/** On a terminal, keeps one line up to date while a long step runs. */
export function showProgress(): void {
  let [started, shown] = [0, ""];
  if (!process.stderr.isTTY) return;
  progress.on("step", (task, share) => {
    started ||= performance.now();
    const line =
      share < 1 && performance.now() - started > PATIENCE_MS
        ? `${task}: ${Math.floor(share * 100)}%`
        : "";
    if (line !== shown) process.stderr.write(`\r\x1b[K${printable(line)}`);
    shown = line;
    if (share >= 1) started = 0;
  });
}

export function reportWarnings(warnings: readonly Problem[]): void {
  for (const warning of warnings) console.error(formatWarning(warning));
}

export function reportGenerated({ written, unchanged, removed, warnings }: GenerateResult): void {
  reportWarnings(warnings);
  for (const path of written) console.log(`wrote ${path}`);
  for (const path of removed) console.log(`removed ${path}`);
  if (unchanged.length > 0) console.log(`${plural(unchanged.length, "file")} up to date`);
}
