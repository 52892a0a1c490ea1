import { defineConfig } from "vitest/config";

/** A sweep is exhaustive or waits out real timeouts, and the matrix needs its own packages. */
const FILES = { sweeps: "test/**/*.sweep.ts", matrix: "test/matrix/*.test.ts" };

export default defineConfig(({ mode }) => ({
  test: {
    include: [FILES[mode] ?? "test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "matrix" ? [] : ["test/matrix/**"])],
    // Loading ts-morph once for each file would be a third of the quick run.
    isolate: mode in FILES,
    execArgv: ["--expose-gc"],
    chaiConfig: { truncateThreshold: 2000 },
    // The main process mostly waits, so it needs no core of its own.
    maxWorkers: "100%",
    // These only stop a hang. No test measures time.
    testTimeout: mode in FILES ? 900_000 : 180_000,
    hookTimeout: mode in FILES ? 900_000 : 180_000,
  },
}));
