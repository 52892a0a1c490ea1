import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { ts } from "ts-morph";
import { MonoconError } from "../common/errors.ts";
import { ancestorsOf, displayed, isInside, realPathOf, withSlashes } from "../common/paths.ts";
import { hostFor } from "../common/compiler.ts";
import { faultOf } from "../derive/configuration.ts";
import { type Configuration, LOOSE } from "../derive/project.ts";

const CONFIGS = ["tsconfig.json", "jsconfig.json"];

function parsed(path: string, cwd: string): Configuration {
  const refuse = (reason: string | ts.DiagnosticMessageChain): never => {
    const message = `this project cannot be read: ${ts.flattenDiagnosticMessageText(reason, " ")}`;
    throw new MonoconError([{ file: displayed(cwd, path), message }]);
  };
  const result = ts.getParsedCommandLineOfConfigFile(withSlashes(path), undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: ({ messageText }) => refuse(messageText),
  });
  if (!result) return refuse("there is no such file.");
  const fault = faultOf(result);
  return fault === undefined ? result : refuse(fault);
}

const looseFilesIn = (cwd: string): Configuration => ({
  fileNames: globSync("**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}", {
    cwd,
    absolute: true,
    // A bundle there would ask for every name.
    ignore: ["**/node_modules", "{dist,build,coverage}"],
  }).sort(),
  options: {
    ...LOOSE.options,
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.Preserve,
    allowImportingTsExtensions: true,
    strict: true,
  },
});

/** The projects that `given` names, or the nearest, with all that they refer to. */
export function configurationsOf(given: readonly string[], cwd: string): Configuration[] {
  const inFolder = (folder: string): string[] =>
    CONFIGS.map((name) => join(folder, name)).filter((path) => existsSync(path));
  const fileOf = (path: string): string =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ? (inFolder(path)[0] ?? join(path, "tsconfig.json"))
      : path;
  const paths = new Set(
    given.length > 0
      ? given.map((path) => fileOf(resolve(cwd, path)))
      : [cwd, ...ancestorsOf(cwd)].flatMap(inFolder).slice(0, 1),
  );
  if (paths.size === 0) return [looseFilesIn(cwd)];
  const all: Configuration[] = [];
  for (const path of paths) {
    const configuration = parsed(path, cwd);
    all.push(configuration);
    for (const reference of configuration.projectReferences ?? [])
      paths.add(resolve(ts.resolveProjectReferencePath(reference)));
  }
  // Even a project with no files shows which of those outside it reach a module.
  const compiling = all.filter(({ fileNames }) => fileNames.length > 0);
  return compiling.length > 0 ? compiling : all.slice(0, 1);
}

/** Makes programs in which generated modules say what they are told to, whatever is on the disk. */
export class Programs {
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();
  readonly #configuration: Configuration;

  constructor(configuration: Configuration) {
    this.#configuration = configuration;
  }

  /** `texts` are by real path. */
  create(texts: ReadonlyMap<string, string>): ts.Program {
    const { fileNames, projectReferences } = this.#configuration;
    const options: ts.CompilerOptions = {
      types: ["*"],
      ...this.#configuration.options,
      allowJs: true,
      checkJs: true,
      noEmit: true,
      noCheck: false,
    };
    const names = new Set([...texts.keys()].map((path) => basename(path)));
    const textOf = (path: string): string | undefined =>
      names.has(basename(path)) ? texts.get(realPathOf(resolve(path))) : undefined;
    const folders = new Set([...texts.keys()].map((path) => dirname(path)));
    const host: ts.CompilerHost &
      Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...hostFor(options, (path, parse) => {
        if (textOf(path) !== undefined) return parse(textOf(path));
        if (!this.#parsed.has(path)) this.#parsed.set(path, parse(ts.sys.readFile(path)));
        return this.#parsed.get(path);
      }),
      useSourceOfProjectReferenceRedirect: () => true,
      fileExists: (path) => textOf(path) !== undefined || ts.sys.fileExists(path),
      directoryExists: (path) =>
        ts.sys.directoryExists(path) ||
        [...folders].some((folder) => isInside(realPathOf(resolve(path)), folder)),
    };
    const rootNames = [
      ...fileNames.filter((path) => textOf(path) === undefined),
      ...[...texts.keys()].filter((path) => path.endsWith("ts")),
    ];
    return ts.createProgram({ rootNames, options, projectReferences, host });
  }
}
