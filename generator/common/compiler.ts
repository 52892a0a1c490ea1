import { createRequire } from "node:module";
import { dirname } from "node:path";
import type * as TsMorph from "ts-morph";

const tsMorph = (): typeof TsMorph => createRequire(import.meta.url)("ts-morph") as typeof TsMorph;

/** Loaded only when it is needed, since it is slow to load and most schemas are checked without it. */
export const compiler = (): typeof TsMorph.ts => tsMorph().ts;

/** Where ts-morph keeps the declarations of the language and the platforms. */
const LIBRARIES = "/node_modules/typescript/lib";

let libraryFiles: TsMorph.ts.ModuleResolutionHost | undefined;

function libraryText(path: string): string | undefined {
  libraryFiles ??= new (tsMorph().Project)({
    useInMemoryFileSystem: true,
  }).getModuleResolutionHost();
  return libraryFiles.readFile(path);
}

/** A watcher parses these once. */
const libraries = new Map<string, TsMorph.ts.SourceFile | undefined>();

/** A host with ts-morph's libraries, which takes every other file from `sourceFileAt`. */
export function hostFor(
  options: TsMorph.ts.CompilerOptions,
  sourceFileAt: (
    path: string,
    parse: (text: string | undefined) => TsMorph.ts.SourceFile | undefined,
    format: TsMorph.ts.ResolutionMode,
  ) => TsMorph.ts.SourceFile | undefined,
): TsMorph.ts.CompilerHost {
  const ts = compiler();
  return {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getDefaultLibLocation: () => LIBRARIES,
    getDefaultLibFileName: () => `${LIBRARIES}/${ts.getDefaultLibFileName(options)}`,
    getSourceFile(path, version) {
      const parse = (text: string | undefined): TsMorph.ts.SourceFile | undefined =>
        text === undefined ? undefined : ts.createSourceFile(path, text, version);
      const format = typeof version === "object" ? version.impliedNodeFormat : undefined;
      if (dirname(path) !== LIBRARIES) return sourceFileAt(path, parse, format);
      if (!libraries.has(path)) libraries.set(path, parse(libraryText(path)));
      return libraries.get(path);
    },
  };
}
