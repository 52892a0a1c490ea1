import { createRequire } from "node:module";
import type * as TsMorph from "ts-morph";

const tsMorph = (): typeof TsMorph => createRequire(import.meta.url)("ts-morph") as typeof TsMorph;

/** Loaded only when it is needed, since it is slow to load and most schemas are checked without it. */
export const compiler = (): typeof TsMorph.ts => tsMorph().ts;

/** Where ts-morph keeps the declarations of the language and the platforms. */
export const LIBRARIES = "/node_modules/typescript/lib";

let libraries: TsMorph.ts.ModuleResolutionHost | undefined;

export function libraryText(path: string): string | undefined {
  libraries ??= new (tsMorph().Project)({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  return libraries.readFile(path);
}
