import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Contender } from "./suite.ts";

export const BIN = resolve("generator/bin.js");

/** Fills the empty folder `cwd`, and gives the task to time. */
type Prepare = (
  cwd: string,
  onEnd: (end: () => unknown) => void,
) => (() => unknown) | Promise<() => unknown>;

/** Times one task in each round, in a folder of its own. */
export const inNewFolder =
  (prepare: Prepare): Contender =>
  () =>
  async (stopwatch) => {
    const cwd = mkdtempSync(join(tmpdir(), "monocon-bench-"));
    let end = (): unknown => undefined;
    try {
      const task = await prepare(cwd, (given) => (end = given));
      const start = performance.now();
      await task();
      stopwatch.record("run", 1, (performance.now() - start) / 1000, 0);
    } finally {
      await end();
      rmSync(cwd, { recursive: true });
    }
  };
