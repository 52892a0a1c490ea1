import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { messageOf, MonoconError } from "../common/errors.ts";
import { withSlashes } from "../common/paths.ts";

export const EMITS = ["ts", "js", "mjs", "cjs"] as const;

export type Emit = (typeof EMITS)[number];

/** `paths`, `out` and `emit` default to what `"monocon"` says in the `package.json` of `cwd`. */
export interface Options {
  /** Files, folders or globs. The default is `schemas`. */
  readonly paths?: readonly string[] | undefined;
  /** The folder for the modules. The default is `generated`. */
  readonly out?: string | undefined;
  /** `js` and `mjs` write ESM and `cjs` CommonJS, each with declarations. The default is `ts`. */
  readonly emit?: Emit | undefined;
  /** What relative paths start from. The default is the working directory. */
  readonly cwd?: string | undefined;
  /** With `false`, what earlier runs remembered is neither used nor changed. */
  readonly cache?: boolean | undefined;
}

/** The user's source files as the compiler has parsed them. */
export type ParsedFiles = Map<string, { readonly text: string } | undefined>;

export interface Settings {
  readonly paths: readonly string[];
  /** The paths of a run that is given none. */
  readonly usualPaths: readonly string[];
  /** Absolute. */
  readonly out: string;
  readonly emit: Emit;
  readonly isEmitChosen: boolean;
  readonly cwd: string;
  readonly cache: boolean;
  /** A watcher keeps these from run to run, so that only what has changed is parsed. */
  readonly parsed?: ParsedFiles | undefined;
}

export const DEFAULT_SCHEMAS = "schemas";
export const DEFAULT_OUT = "generated";

const PACKAGE_KEYS = ["paths", "out", "emit"];

function faultOf({ paths = [], out = DEFAULT_OUT, emit = "ts" }: Options): string | undefined {
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== "string" || path === ""))
    return "paths must be a list of files, folders or globs.";
  if (typeof out !== "string" || out === "") return "out must be the path of a folder.";
  if (!EMITS.includes(emit))
    return `emit must be "ts" or "js" or "mjs" or "cjs", not "${String(emit)}".`;
  return undefined;
}

export function checkOptions(options: Options): void {
  const message = faultOf(options);
  if (message !== undefined) throw new MonoconError([{ message }]);
}

export function packageOptions(cwd: string): Options {
  const refuse = (message: string): never => {
    throw new MonoconError([{ file: "package.json", message }]);
  };
  let text = "";
  let written: unknown;
  try {
    text = readFileSync(join(cwd, "package.json"), "utf8").replace(/^\ufeff/, "");
    written = (JSON.parse(text) as { monocon?: unknown }).monocon;
  } catch (error) {
    // One that has no settings is not ours to judge.
    if (/"monocon"\s*:\s*\{/.test(text)) refuse(`it is not valid JSON: ${messageOf(error)}`);
  }
  if (written === undefined) return {};
  if (typeof written !== "object" || written === null || Array.isArray(written))
    return refuse('"monocon" must be an object, such as { "out": "src/generated" }.');
  const unknown = Object.keys(written).find((key) => !PACKAGE_KEYS.includes(key));
  if (unknown !== undefined)
    refuse(
      `unknown key ${JSON.stringify(unknown)} in "monocon". Use one of: ${PACKAGE_KEYS.join(", ")}.`,
    );
  const fault = faultOf(written);
  return fault === undefined ? written : refuse(`in "monocon", ${fault}`);
}

/** In a glob a backslash escapes, but on Windows people write paths with it. */
const pathsOf = ({ paths }: Options): string[] | undefined =>
  paths?.length ? paths.map(withSlashes) : undefined;

export function settingsOf(options: Options): Settings {
  checkOptions(options);
  const cwd = resolve(options.cwd ?? ".");
  const usual = packageOptions(cwd);
  const usualPaths = pathsOf(usual) ?? [DEFAULT_SCHEMAS];
  const emit = options.emit ?? usual.emit;
  return {
    paths: pathsOf(options) ?? usualPaths,
    usualPaths,
    out: resolve(cwd, options.out ?? usual.out ?? DEFAULT_OUT),
    emit: emit ?? "ts",
    isEmitChosen: emit !== undefined,
    cwd,
    cache: options.cache !== false,
  };
}
