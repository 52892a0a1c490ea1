import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** A sweep is exhaustive or waits out real timeouts, and the matrix needs its own packages. */
const FILES = { sweeps: "test/**/*.sweep.ts", matrix: "test/matrix/*.test.ts" };

/** It mocks Node's own modules, so no other file may share its process. */
const MOCKING = "test/generator/windows.sweep.ts";

/** The compiler and the reference model make much short-lived garbage, here and in the programs that tests start. */
const YOUNG_HEAP = "--max-semi-space-size=64";

/** These are short files that take long. Started last, one would leave the other cores idle. */
const SLOW = /(every-type|constant|catalogue|methods)\.sweep|(large|prettier|transpilers)\.test/;

class SlowFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => Number(SLOW.test(moduleId));
    return (await super.sort(files)).sort((one, other) => isSlow(other) - isSlow(one));
  }
}

export default defineConfig(({ mode }) => {
  const exclude = ["**/node_modules/**", ...(mode === "matrix" ? [] : ["test/matrix/**"])];
  const project = (test) => ({ extends: true, test });
  return {
    test: {
      projects: [
        // Loading ts-morph and warming the compiler up for each file would take much of a run.
        project({
          name: mode,
          include: [FILES[mode] ?? "test/**/*.test.ts"],
          exclude: [...exclude, MOCKING],
          isolate: false,
        }),
        ...(mode === "sweeps" ? [project({ name: "mocking", include: [MOCKING] })] : []),
      ],
      sequence: { sequencer: SlowFirst },
      globalSetup: "test/support/shared-folder.ts",
      execArgv: ["--expose-gc", YOUNG_HEAP],
      env: { NODE_OPTIONS: YOUNG_HEAP },
      chaiConfig: { truncateThreshold: 2000 },
      // The main process mostly waits, so it needs no core of its own.
      maxWorkers: "100%",
      // These only stop a hang. No test measures time.
      testTimeout: mode in FILES ? 900_000 : 180_000,
      hookTimeout: mode in FILES ? 900_000 : 180_000,
    },
  };
});
