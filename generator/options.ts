import { resolve } from "node:path";
import { MonoconError } from "./errors.ts";

export interface Options {
  /** Files, folders or globs. The default is `schemas`. */
  readonly paths?: readonly string[] | undefined;
  /** The folder for the modules. The default is `generated`. */
  readonly out?: string | undefined;
  /** `js` writes ESM `.js` with `.d.ts`. The default is `ts`. */
  readonly emit?: "ts" | "js" | undefined;
  /** What relative paths start from. The default is the working directory. */
  readonly cwd?: string | undefined;
}

export interface Settings {
  readonly paths: readonly string[];
  /** Absolute. */
  readonly out: string;
  readonly emit: "ts" | "js";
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
  if (emit !== "ts" && emit !== "js") refuse(`emit must be "ts" or "js", not "${String(emit)}".`);
  return {
    paths: paths.length > 0 ? paths : [DEFAULT_SCHEMAS],
    out: resolve(cwd, out),
    emit,
    cwd: resolve(cwd),
  };
}
