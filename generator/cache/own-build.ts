import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { manifestOf } from "../common/paths.ts";

/** Those of monocon's dependencies that have a say in a module or in a warning, apart from its style. */
const DEPENDENCIES = [
  "jiti",
  "jsonc-parser",
  "papaparse",
  "ts-morph",
  "unicode-case-folding",
  "yaml",
  "zod",
];

/** These folders of the generator have none. */
const OTHER_COMMANDS = ["bundlers", "cli", "conformance", "prune", "watch"];

const codeIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (OTHER_COMMANDS.includes(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? codeIn(path) : /(?<!\.d)\.[jt]s$/.test(path) ? path : [];
  });

function digestOfBuild(): string {
  const require = createRequire(import.meta.url);
  const running = fileURLToPath(new URL("../..", import.meta.url));
  const manifest = require.resolve("monocon/package.json");
  const folders = [
    join(running, "generator"),
    join(running, "templates"),
    join(dirname(manifest), "templates/runtime"),
  ];
  const files = [
    manifest,
    ...folders.filter((folder) => existsSync(folder)).flatMap(codeIn),
    ...DEPENDENCIES.flatMap((name) => manifestOf(require.resolve(name)) ?? []),
  ];
  // A constant table is laid out with this engine's idea of letter case and of normal forms.
  const hash = createHash("sha256").update(`${process.version} ${process.versions["unicode"]}`);
  for (const file of files) hash.update(readFileSync(file));
  return hash.digest("base64url");
}

let known: string | undefined;

/** Changes with monocon's own code, which a version number would not do between two tarballs of one version. */
export const ownBuild = (): string => (known ??= digestOfBuild());
