import { readFileSync } from "node:fs";
import type { ts } from "ts-morph";
import { compiler, hostFor } from "../common/compiler.ts";
import { digestOf } from "../common/digest.ts";
import { textOf } from "../load/decode.ts";

/** What a program notes on each of its files. */
interface Collected extends ts.SourceFile {
  readonly imports: readonly ts.StringLiteralLike[];
  readonly moduleAugmentations: readonly ts.Node[];
}

/**
 * A digest of what a module brings into its program, which is all that matters of it to a type that does not
 * import it. A script has none, and nor has a module that declares globals or adds to another.
 */
export function outlineOf(file: ts.SourceFile): string | undefined {
  const { imports, moduleAugmentations, statements, text } = file as Collected;
  const { isExternalModule, isNamespaceExportDeclaration } = compiler();
  const isPlain =
    isExternalModule(file) &&
    moduleAugmentations.length === 0 &&
    !statements.some(isNamespaceExportDeclaration);
  if (!isPlain) return undefined;
  const brought = [
    // The compiler adds imports of its own, such as that of the JSX runtime.
    imports.flatMap(({ pos, parent }) =>
      pos < 0 ? [] : [parent.kind, text.slice(pos, parent.end)],
    ),
    [file.referencedFiles, file.typeReferenceDirectives, file.libReferenceDirectives].map((all) =>
      all.map(({ fileName }) => fileName),
    ),
  ];
  return digestOf(JSON.stringify(brought));
}

/** That of the file at `path`, which alone is parsed. */
export function outlineAt(path: string): string | undefined {
  const options = { allowJs: true, noLib: true, noResolve: true, types: [] };
  const host: ts.CompilerHost = {
    ...hostFor(options, (_, parse) => parse(textOf(readFileSync(path)))),
    resolveModuleNameLiterals: (names) => names.map(() => ({ resolvedModule: undefined })),
  };
  const file = compiler().createProgram([path], options, host).getSourceFile(path);
  return file && outlineOf(file);
}
