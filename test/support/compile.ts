import ts from "typescript";
import { project, ROOT, run } from "./project.ts";

export const STRICT_FLAGS = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  isolatedDeclarations: true,
  declaration: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noPropertyAccessFromIndexSignature: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  skipLibCheck: true,
};

const parsedLibraries = new Map();

/** The compiler's complaints about `files`, which are given as text by name. */
export function compileErrors(files, lib = "es2022", flags = {}) {
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...STRICT_FLAGS, ...flags, lib: [lib].flat() },
    "/",
  );
  const texts = new Map(Object.entries(files).map(([name, text]) => [`/virtual/${name}`, text]));
  const disk = ts.createCompilerHost(options);
  const host = {
    ...disk,
    directoryExists: () => true,
    fileExists: (name) => texts.has(name),
    getSourceFile(name, version) {
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), version);
      if (!parsedLibraries.has(name)) parsedLibraries.set(name, disk.getSourceFile(name, version));
      return parsedLibraries.get(name);
    },
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram([...texts.keys()], options, host))
    .map(({ file, start, messageText }) => {
      const line = file?.text.split("\n").at(file.getLineAndCharacterOfPosition(start).line).trim();
      return `${ts.flattenDiagnosticMessageText(messageText, " ")} in: ${line}`;
    });
}

export const NATIVE_TSC = `${ROOT}node_modules/typescript-7/bin/tsc`;

/** The same from TypeScript 7, which checks a large module several times as fast. */
export function nativeCompileErrors(files, lib = "es2022") {
  const compilerOptions = { ...STRICT_FLAGS, lib: [lib], noEmit: true };
  const { cwd } = project({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const { status, stdout, stderr } = run(process.execPath, [NATIVE_TSC, "--singleThreaded"], {
    cwd,
  });
  if (status === 0) return [];
  return `${stdout}${stderr}`
    .trim()
    .split("\n")
    .map((error) => {
      const [, file, line] = /^(\S+)\((\d+),/.exec(error) ?? [];
      return file in files ? `${error} in: ${files[file].split("\n")[line - 1].trim()}` : error;
    });
}
