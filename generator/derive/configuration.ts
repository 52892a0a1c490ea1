import { dirname, join, resolve } from "node:path";
import { ts } from "ts-morph";
import { quietly } from "../common/errors.ts";
import { memoized } from "../common/memoized.ts";
import { ancestorsOf, isInside, isInstalled, withSlashes } from "../common/paths.ts";
import { listsFile } from "../project/tsconfig.ts";
import type { RecordingDisk } from "./disk.ts";

const UNKNOWN_VALUE = 6046;
const MISSING_FILE = [5083, 6053];
const FIRST_BEYOND_SYNTAX = 2000;

/** An option that this compiler does not know hides no file, but a broken or missing base may. */
export function faultOf(parsed: ts.ParsedCommandLine): string | undefined {
  const fault = ts
    .getConfigFileParsingDiagnostics(parsed)
    .find(({ code }) => code < FIRST_BEYOND_SYNTAX || MISSING_FILE.includes(code));
  return fault && ts.flattenDiagnosticMessageText(fault.messageText, " ");
}

/** The tsconfigs of one run. */
export class Configurations {
  readonly #disk: RecordingDisk;

  constructor(disk: RecordingDisk) {
    this.#disk = disk;
  }

  /** With its files, and with what the project's own compiler takes for the options that it leaves out. */
  readonly parsed = memoized((path: string): ts.ParsedCommandLine | undefined => {
    const parsed = this.#parse(path, this.#disk.readDirectory);
    if (!parsed) return undefined;
    const { options, errors } = parsed;
    const version = this.#compilerVersionAt(path);
    // Where none is installed, nobody has had a reason to list the types.
    if (version === undefined || version < 6) options.types ??= ["*"];
    if (version !== undefined && version < 6) {
      options.libReplacement ??= true;
      if (options.module === ts.ModuleKind.CommonJS)
        options.moduleResolution ??= ts.ModuleResolutionKind.Node10;
    }
    // A library that this compiler does not know is that of a later edition.
    if (
      errors.some(
        ({ code, messageText }) => code === UNKNOWN_VALUE && /--lib/.test(`${messageText}`),
      )
    )
      options.lib = [...(options.lib ?? []).filter(Boolean), "lib.esnext.d.ts"];
    return parsed;
  });

  /**
   * The tsconfig under which `module` sees the file at `imported`, or all that it may be. With `isByPath`, a project
   * in a folder of its own answers for its files, unless the outer one refers to it.
   */
  projectsOf(module: string, imported?: string, isByPath = false): string[] {
    const outer = this.nearestTo(module);
    const inner = imported && !isInstalled(imported) ? this.nearestTo(imported) : undefined;
    const isApart =
      outer === undefined ||
      (isByPath && inner && isInside(dirname(outer), inner) && !this.#familyOf(outer).has(inner));
    const top = isApart ? inner : outer;
    if (top === undefined) return [];
    const compiling = [...this.#familyOf(top)].filter((path) => {
      const { fileNames = [], wildcardDirectories = {} } = this.#settingsOf(path) ?? {};
      return fileNames.length + Object.keys(wildcardDirectories).length > 0;
    });
    if (compiling.length < 2) return [compiling[0] ?? top];
    const sure =
      compiling.find((path) => listsFile(path, module)) ??
      compiling.find((path) => path === top || (imported && listsFile(path, imported)));
    if (sure !== undefined) return [sure];
    // One that refers to others sees their source too.
    return compiling.sort((left, right) => this.#familyOf(right).size - this.#familyOf(left).size);
  }

  nearestTo(file: string): string | undefined {
    return ancestorsOf(file)
      .flatMap((folder) => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")])
      .find(this.#disk.fileExists);
  }

  /** A tsconfig, and all that it refers to. */
  #familyOf(top: string): Set<string> {
    const family = new Set([top]);
    for (const path of family)
      for (const reference of this.#settingsOf(path)?.projectReferences ?? [])
        family.add(resolve(ts.resolveProjectReferencePath(reference)));
    return family;
  }

  readonly #settingsOf = memoized((path: string) => this.#parse(path, () => []));

  #parse(
    path: string,
    readDirectory: ts.ParseConfigHost["readDirectory"],
  ): ts.ParsedCommandLine | undefined {
    return ts.getParsedCommandLineOfConfigFile(withSlashes(path), undefined, {
      ...this.#disk,
      readDirectory,
      getCurrentDirectory: () => dirname(path),
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    });
  }

  #compilerVersionAt(path: string): number | undefined {
    const manifest = ancestorsOf(path)
      .map((folder) => join(folder, "node_modules/typescript/package.json"))
      .find(this.#disk.fileExists);
    const text = manifest && this.#disk.readFile(manifest);
    return quietly(() => Number.parseInt(JSON.parse(text ?? "").version));
  }
}
