import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import importX, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** The floors of `templates/`, from the ground up. Each imports only from those before it, and not from its own line. */
const FLOORS = [
  ["plan"],
  ["runtime"],
  ["code"],
  ["shape"],
  ["helpers"],
  ["elements/types", "elements/hashes", "elements/descending.ts"],
  ["elements/identities"],
  ["elements/index.ts", "cores"],
  ["kinds"],
  ["features"],
  ["classes.ts"],
  ["storage"],
  ["module.ts"],
].map((names) => names.map((name) => `templates/${name}`));

const USERS = ["generated", "bench", "examples", "test"];

const zones = [
  { target: "templates", from: ["generator", ...USERS] },
  { target: "generator", from: USERS },
  ...FLOORS.slice(0, -1).flatMap((floor, level) =>
    floor.map((target) => ({
      target,
      from: FLOORS.slice(level)
        .flat()
        .filter((other) => other !== target),
    })),
  ),
  {
    target: ["generator/load", "generator/resolve"],
    from: "generator/conformance",
    message: "The reference model must stay an independent witness.",
  },
];

export default defineConfig(
  { ignores: ["dist", "**/.scratch", "bench/generated"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: ["templates/**", "generator/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts", ".js"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    // Prettier cannot break the text of a template.
    files: ["templates/**"],
    rules: { "max-len": ["error", 120] },
  },
  {
    // The printer takes every top-level name in these files for a reference.
    files: ["templates/runtime/**"],
    rules: {
      "@typescript-eslint/no-shadow": ["error", { hoist: "all" }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "PropertyDefinition:not([typeAnnotation])",
          message: "For es2020, a field is parted from its initial value, and so needs a type.",
        },
      ],
    },
  },
  {
    // The reference must not share a mistake with the code that it checks.
    files: ["generator/conformance/reference/**", "generator/conformance/features/*/*model.ts"],
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ group: ["**/templates/**"], allowTypeImports: true }] },
      ],
    },
  },
);
