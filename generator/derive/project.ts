import { join } from "node:path";
import { ts } from "ts-morph";
import { memoized } from "../common/memoized.ts";
import { withSlashes } from "../common/paths.ts";

/** Whatever a project says, `null` and `?` count, and JavaScript is read. */
const FORCED: ts.CompilerOptions = {
  strict: true,
  strictNullChecks: true,
  noImplicitAny: true,
  allowJs: true,
  noEmit: true,
  traceResolution: false,
  disableSourceOfProjectReferenceRedirect: false,
};

export type Configuration = Pick<
  ts.ParsedCommandLine,
  "fileNames" | "options" | "projectReferences"
>;

/** For a file that lies in no project. */
export const LOOSE: Configuration = {
  fileNames: [],
  options: {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: ["*"],
  },
};

export interface Module {
  readonly program: ts.Program;
  /** Absent for a file that is no module. */
  readonly symbol: ts.Symbol | undefined;
  /** Absent for a module that is only declared, such as `node:net`. */
  readonly file?: ts.SourceFile;
}

interface Resolving extends ts.Program {
  forEachResolvedModule(
    visit: (found: ts.ResolvedModuleWithFailedLookupLocations) => void,
    file: ts.SourceFile,
  ): void;
}

/** The paths of the modules that a file imports. */
export function importedBy(program: ts.Program, file: ts.SourceFile): string[] {
  const paths: string[] = [];
  (program as Resolving).forEachResolvedModule(({ resolvedModule }) => {
    if (resolvedModule) paths.push(resolvedModule.resolvedFileName);
  }, file);
  return paths;
}

/** The programs under one tsconfig. Each has all its files, since any of them may add to a type. */
export class Project {
  readonly #folder: string;
  readonly #configuration: Configuration;
  readonly #hostFor: (options: ts.CompilerOptions) => ts.CompilerHost;

  constructor(
    folder: string,
    configuration: Configuration,
    hostFor: (options: ts.CompilerOptions) => ts.CompilerHost,
  ) {
    this.#folder = folder;
    this.#configuration = configuration;
    this.#hostFor = hostFor;
  }

  /** The file that `from` means in `importer`, to an `import` or else to `require`. */
  resolve(importer: string, from: string): string | undefined {
    const name = JSON.stringify(from);
    // Only within a program does the compiler find a referenced package that is not built yet.
    const text = `import ${name}; import required = require(${name}); import(${name});`;
    const program = this.#create(importer, text, [], { noResolve: true, noLib: true, types: [] });
    return program.getSourceFiles().flatMap((file) => importedBy(program, file))[0];
  }

  /** The module that the project declares as `from`, or else the one in the file at `path`. */
  moduleOf(from: string, path: string | undefined): Module | undefined {
    const whole = this.#programWith(undefined);
    // A file that the project lacks gets a program of its own, so that no other schema sees what it declares.
    const program =
      path === undefined || whole.getSourceFile(path) ? whole : this.#programWith(path);
    const checker = program.getTypeChecker();
    const declared = checker.getAmbientModules().find(({ name }) => name === `"${from}"`);
    if (declared) return { program, symbol: declared };
    const file = path === undefined ? undefined : program.getSourceFile(path);
    if (!file) return undefined;
    // The checker does not give out the symbol of a CommonJS module.
    const symbol = checker.getSymbolAtLocation(file) ?? (file as { symbol?: ts.Symbol }).symbol;
    return { program, symbol, file };
  }

  readonly #programWith = memoized((more: string | undefined) =>
    // With no file at all, the compiler would load no `types`.
    this.#create(join(this.#folder, "_monocon.ts"), "export {};", [
      ...this.#configuration.fileNames,
      ...(more === undefined ? [] : [more]),
    ]),
  );

  /** A program of `roots`, and of one more file at `path`, which is not on the disk. */
  #create(
    path: string,
    text: string,
    roots: readonly string[],
    more: ts.CompilerOptions = {},
  ): ts.Program {
    const { options: own, projectReferences } = this.#configuration;
    const options = { jsx: ts.JsxEmit.Preserve, ...own, ...FORCED, ...more };
    const extra = withSlashes(path);
    const usual = this.#hostFor(options);
    const host: ts.CompilerHost &
      Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...usual,
      getSourceFile: (name, version) =>
        name === extra
          ? ts.createSourceFile(name, text, version)
          : usual.getSourceFile(name, version),
      getCurrentDirectory: () => this.#folder,
      useSourceOfProjectReferenceRedirect: () => true,
    };
    return ts.createProgram({ rootNames: [...roots, extra], options, projectReferences, host });
  }
}
