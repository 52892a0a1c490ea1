import { dirname, join, resolve } from "node:path";
import { ts } from "ts-morph";
import { ancestorsOf, withSlashes } from "../common/paths.ts";
import { listsFile } from "../project/tsconfig.ts";
import type { RecordingDisk } from "./disk.ts";

export interface Configuration {
  /** Absent outside any project. */
  readonly path?: string;
  readonly options: ts.CompilerOptions;
}

const LOOSE: Configuration = {
  options: { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler },
};

/** What is wrong with a tsconfig is the compiler's to report. */
export const parseConfiguration = (
  path: string,
  disk: RecordingDisk,
  readDirectory: ts.ParseConfigHost["readDirectory"] = () => [],
): ts.ParsedCommandLine | undefined =>
  ts.getParsedCommandLineOfConfigFile(withSlashes(path), undefined, {
    ...disk,
    readDirectory,
    getCurrentDirectory: () => dirname(path),
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });

/** That of the nearest tsconfig, or of a project that it refers to and that lists `file`. */
export function configurationOf(file: string, disk: RecordingDisk): Configuration {
  const nearest = ancestorsOf(file)
    .flatMap((folder) => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")])
    .find(disk.fileExists);
  const paths = new Set(nearest === undefined ? [] : [nearest]);
  const compiling: Configuration[] = [];
  for (const path of paths) {
    const parsed = parseConfiguration(path, disk);
    if (!parsed) continue;
    const { options, projectReferences = [], wildcardDirectories = {}, fileNames } = parsed;
    if (projectReferences.length === 0 && paths.size === 1) return { path, options };
    if (listsFile(path, file)) return { path, options };
    if (fileNames.length + Object.keys(wildcardDirectories).length > 0)
      compiling.push({ path, options });
    for (const reference of projectReferences)
      paths.add(resolve(ts.resolveProjectReferencePath(reference)));
  }
  return compiling[0] ?? LOOSE;
}
