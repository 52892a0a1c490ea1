import { resolve } from "node:path";
import { MonoconError } from "./errors.ts";
import { withSlashes } from "./files/job.ts";

export const EMITS = ["ts", "js", "mjs", "cjs"] as const;

export type Emit = (typeof EMITS)[number];

export interface Options {
  /** Files, folders or globs. The default is `schemas`. */
  readonly paths?: readonly string[] | undefined;
  /** The folder for the modules. The default is `generated`. */
  readonly out?: string | undefined;
  /** `js` and `mjs` write ESM and `cjs` CommonJS, each with declarations. The default is `ts`. */
  readonly emit?: Emit | undefined;
  /** What relative paths start from. The default is the working directory. */
  readonly cwd?: string | undefined;
}

export interface Settings {
  readonly paths: readonly string[];
  /** Absolute. */
  readonly out: string;
  readonly emit: Emit;
  readonly cwd: string;
}

export const DEFAULT_SCHEMAS = "schemas";
export const DEFAULT_OUT = "generated";

export function settingsOf({
  paths = [],
  out = DEFAULT_OUT,
  emit = "ts",
  cwd = ".",
}: Options): Settings {
  const refuse = (message: string): never => {
    throw new MonoconError([{ message }]);
  };
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== "string" || path === ""))
    refuse("paths must be a list of files, folders or globs.");
  if (typeof out !== "string" || out === "") refuse("out must be the path of a folder.");
  if (!EMITS.includes(emit))
    refuse(`emit must be "ts" or "js" or "mjs" or "cjs", not "${String(emit)}".`);
  return {
    // In a glob a backslash escapes, but on Windows people write paths with it.
    paths: paths.length > 0 ? paths.map(withSlashes) : [DEFAULT_SCHEMAS],
    out: resolve(cwd, out),
    emit,
    cwd: resolve(cwd),
  };
}
