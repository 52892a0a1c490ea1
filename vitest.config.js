import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "matrix" ? "test/matrix/*.test.ts" : "test/**/*.test.ts"],
    exclude: ["**/node_modules/**", ...(mode === "matrix" ? [] : ["test/matrix/**"])],
    execArgv: ["--expose-gc"],
    // These only stop a hang. No test measures time.
    testTimeout: mode === "matrix" ? 900_000 : 180_000,
    hookTimeout: mode === "matrix" ? 900_000 : 180_000,
  },
}));
