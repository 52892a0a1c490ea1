import { formatWarning, messageOf, MonoconError, type Problem } from "../errors.ts";
import type { GenerateResult } from "../generate.ts";

export const EXIT = { fine: 0, failedCheck: 1, badInput: 2 } as const;

export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export function reportError(error: unknown): void {
  if (!(error instanceof MonoconError)) return console.error(`monocon: ${messageOf(error)}`);
  console.error(error.message);
  if (error.problems.length > 1)
    console.error(`\n${plural(error.problems.length, "problem")}. Nothing was written.`);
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
