import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports between folders run one way: each of these may not import from those listed. */
const MAY_NOT_IMPORT = {
  "templates/**": ["generator", "generated", "bench", "examples", "test"],
  "generator/**": ["generated", "bench", "examples", "test"],
};

export default defineConfig(
  { ignores: ["dist", ".scratch", "bench/generated"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  Object.entries(MAY_NOT_IMPORT).map(([files, folders]) => ({
    files: [files],
    rules: {
      "no-restricted-imports": ["error", { patterns: folders.map((folder) => `**/${folder}/**`) }],
    },
  })),
  {
    // The reference must not share a mistake with the code that it checks.
    files: ["generator/conformance/reference/**"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ group: ["**/templates/**"], allowTypeImports: true }] },
      ],
    },
  },
);
