import { spawnSync } from "node:child_process";
import { describe } from "vitest";

/** A `describe` for tests that need a system package. Without it they are skipped aloud, except in CI. */
export function needing(command, versionFlag = "--version") {
  const available = spawnSync(command, [versionFlag]).status === 0;
  if (!available && process.env.CI)
    throw new Error(`${command} is not installed, and CI must run the tests that need it.`);
  if (!available)
    console.warn(`Skipping the tests that need ${command}, since it is not installed.`);
  return describe.skipIf(!available);
}
