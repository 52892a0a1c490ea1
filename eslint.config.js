import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import importX, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** The layers of each folder, from the lowest up. Each imports only from those before it, and not from its own line. */
const LAYERS = {
  templates: [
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
  ],
  generator: [
    ["common"],
    ["project"],
    ["load", "link"],
    ["derive"],
    ["resolve", "print", "write"],
    ["cache"],
    ["make.ts"],
    ["generate.ts", "conformance", "prune", "watch"],
    ["init.ts", "verify.ts", "prune.ts", "watch.ts", "bundlers", "write-json-schema.ts"],
    ["index.ts", "plugin.ts"],
    ["cli"],
  ],
};

const zonesOf = ([folder, layers]) =>
  layers.slice(0, -1).flatMap((layer, level) =>
    layer.map((target) => ({
      target: `${folder}/${target}`,
      from: layers
        .slice(level)
        .flat()
        .filter((other) => other !== target)
        .map((other) => `${folder}/${other}`),
    })),
  );

const USERS = ["generated", "bench", "examples", "test"];

const zones = [
  { target: "templates", from: ["generator", ...USERS] },
  { target: "generator", from: USERS },
  ...Object.entries(LAYERS).flatMap(zonesOf),
];

export default defineConfig(
  { ignores: ["dist", "**/.scratch", "bench/generated", "templates/code/runtime-names.ts"] },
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
