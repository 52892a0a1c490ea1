import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse, relative } from "node:path";
import { errorCode, messageOf, MonoconError } from "./common/errors.ts";
import { baseOf, looksLikeSchema } from "./load/discover.ts";
import { displayed, withSlashes } from "./common/paths.ts";
import { outputsOf } from "./project/job.ts";
import { olderTsconfig } from "./project/tsconfig.ts";
import { settingsOf } from "./project/options.ts";

const JSON_SCHEMA = "node_modules/monocon/schema.json";

const TARGET = `
# Your tsconfig.json compiles to something older than ES2022. This keeps the module fast there.
target: es2020
`;

const starter = (
  jsonSchema: string,
  module: string,
  isOlder: boolean,
): string => `# yaml-language-server: $schema=${jsonSchema}
#
# "npx monocon" turns this file into ${module}.
${isOlder ? TARGET : ""}
# Types are compared by value. Scalars include i32, f64, u64, bool and string.
types:
  Point:
    description: A cell of a grid.
    struct: { x: i32, y: i32 }

containers:
  # Like Map<Point, number>, but any { x: 1, y: 2 } finds the entry.
  Heights: { kind: map, key: Point, value: f32 }

  # The identity says when two keys are the same.
  Tags: { kind: set, element: string, identity: case-insensitive }

  # An array has a fixed length, and is stored in typed arrays.
  Route: { kind: array, element: Point, size: 16 }
`;

/** The copy that is installed, which in a workspace may be further up, or else where one would be. */
function findJsonSchema(cwd: string): string {
  // Yarn's Plug'n'Play has no node_modules, and unpacks this package because it asks for that.
  if (process.versions["pnp"] !== undefined)
    return createRequire(import.meta.url).resolve("monocon/schema.json");
  for (let folder = cwd; ; folder = dirname(folder)) {
    if (existsSync(join(folder, JSON_SCHEMA))) return join(folder, JSON_SCHEMA);
    if (dirname(folder) === folder) return join(cwd, JSON_SCHEMA);
  }
}

/** Writes a starter schema, and returns its path and that of its module. Throws a MonoconError rather than overwrite one. */
export function init(options: { readonly cwd?: string | undefined } = {}): {
  schema: string;
  module: string;
} {
  const { cwd, paths, out, emit } = settingsOf(options);
  const base = baseOf(cwd, paths[0] ?? "");
  const path = looksLikeSchema(base) ? base : join(base, "containers.yaml");
  const { module } = outputsOf(join(out, parse(path).name), emit);
  const shown = { schema: displayed(cwd, path), module: displayed(cwd, module) };
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      starter(
        withSlashes(relative(dirname(path), findJsonSchema(cwd))),
        shown.module,
        emit === "ts" && olderTsconfig(module) !== undefined,
      ),
      { flag: "wx" },
    );
  } catch (error) {
    const message =
      errorCode(error) === "EEXIST" && existsSync(path)
        ? 'it already exists, and is left as it is. Run "npx monocon" to generate its module.'
        : `it cannot be written: ${messageOf(error)}`;
    throw new MonoconError([{ file: shown.schema, message }]);
  }
  return shown;
}
