import { dirname, resolve } from "node:path";
import { ts } from "ts-morph";
import { isInstalled, isRelative, withSlashes } from "../common/paths.ts";
import { hostFor } from "../common/compiler.ts";
import { type Configuration, configurationOf, parseConfiguration } from "./configuration.ts";
import { RecordingDisk } from "./disk.ts";

/** Whatever a project says, `null` and `?` count, and the types of the language and the web are known. */
const FORCED: ts.CompilerOptions = {
  strict: true,
  strictNullChecks: true,
  noImplicitAny: true,
  allowJs: true,
  noEmit: true,
  noLib: false,
  noResolve: false,
  libReplacement: false,
  traceResolution: false,
  jsx: ts.JsxEmit.Preserve,
  jsxImportSource: undefined,
  target: ts.ScriptTarget.ESNext,
  lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
};

export interface Module {
  readonly program: ts.Program;
  readonly file: ts.SourceFile;
}

/** The modules that are compiled under one tsconfig. */
interface Project extends Configuration {
  readonly roots: Set<string>;
  program?: ts.Program;
  withGlobals?: ts.Program;
}

/** The programs of one run: one for each tsconfig, of the modules that schemas name and of what those import. */
export class Programs {
  readonly disk = new RecordingDisk();
  readonly #projects = new Map<string | undefined, Project>();
  readonly #located = new Map<string, [Project, string]>();
  readonly #expected: [schema: string, from: string][] = [];

  /** Tells of a module that may be asked for, so that the first program has them all. */
  expect(schema: string, from: string): void {
    this.#expected.push([schema, from]);
  }

  /** With `globals`, the program also has the project's declaration files and `types`, which take long to load. */
  moduleOf(schema: string, from: string, globals = false): Module | undefined {
    for (const expected of this.#expected.splice(0)) this.#locate(...expected);
    const [project, path] = this.#locate(schema, from) ?? [];
    if (!project || path === undefined) return undefined;
    const program = globals
      ? (project.withGlobals ??= this.#create(project, true))
      : (project.program ??= this.#create(project, false));
    const file = program.getSourceFile(path);
    return file && { program, file };
  }

  #locate(schema: string, from: string): [Project, string] | undefined {
    const near = isRelative(from) ? resolve(dirname(schema), from) : schema;
    const key = `${near}\0${from}`;
    if (this.#located.has(key)) return this.#located.get(key);
    const around = configurationOf(near, this.disk);
    const path = this.#resolve(schema, from, around);
    if (path === undefined) return undefined;
    // A package of a workspace has a tsconfig of its own.
    const configuration = isInstalled(path) ? around : configurationOf(resolve(path), this.disk);
    this.#located.set(key, [this.#add(path, configuration), path]);
    return this.#located.get(key);
  }

  /** As `import` would, or else as `require` would. */
  #resolve(schema: string, from: string, { options }: Configuration): string | undefined {
    const importer = withSlashes(schema);
    const by = (mode: ts.ResolutionMode): string | undefined =>
      ts.resolveModuleName(
        from,
        importer,
        { ...options, ...FORCED },
        this.disk,
        undefined,
        undefined,
        mode,
      ).resolvedModule?.resolvedFileName;
    return by(ts.ModuleKind.ESNext) ?? by(ts.ModuleKind.CommonJS);
  }

  #add(root: string, configuration: Configuration): Project {
    const project = this.#projects.get(configuration.path) ?? {
      ...configuration,
      roots: new Set(),
    };
    this.#projects.set(configuration.path, project);
    if (project.roots.size < project.roots.add(root).size)
      project.program = project.withGlobals = undefined;
    return project;
  }

  #create({ path, options: own, roots }: Project, globals: boolean): ts.Program {
    const { disk } = this;
    const options = { ...own, ...FORCED, types: globals ? (own.types ?? ["*"]) : [] };
    const listed =
      globals && path !== undefined
        ? parseConfiguration(path, disk, ts.sys.readDirectory)?.fileNames
        : [];
    const host: ts.CompilerHost = {
      ...hostFor(options, (name, parse) => parse(disk.readFile(name))),
      fileExists: disk.fileExists,
      readFile: disk.readFile,
      directoryExists: disk.directoryExists,
      getCurrentDirectory: () => dirname(path ?? [...roots][0] ?? "."),
    };
    const declarations = listed?.filter((name) => /\.d\.[cm]?ts$/.test(name)) ?? [];
    return ts.createProgram({ rootNames: [...roots, ...declarations], options, host });
  }
}
