import { dirname, extname, resolve } from "node:path";
import { ts } from "ts-morph";
import { hostFor } from "../common/compiler.ts";
import { memoized } from "../common/memoized.ts";
import { displayed, isInstalled, isRelative, withSlashes } from "../common/paths.ts";
import { shown } from "../load/tree.ts";
import type { Inputs } from "../project/inputs.ts";
import type { Job } from "../project/job.ts";
import type { ParsedFiles } from "../project/options.ts";
import { Configurations, faultOf } from "./configuration.ts";
import { RecordingDisk } from "./disk.ts";
import { outlineOf } from "./outline.ts";
import { importedBy, LOOSE, type Module, Project } from "./project.ts";

const registry = ts.createDocumentRegistry();

/** The programs of one run. */
export class Programs {
  readonly #disk = new RecordingDisk();
  readonly #configurations = new Configurations(this.#disk);
  readonly #earlier: ParsedFiles;
  readonly #parsed: ParsedFiles;
  readonly #outlineOf = memoized((file: ts.SourceFile) =>
    isInstalled(file.fileName) ? undefined : outlineOf(file),
  );

  /** `parsed` has the files of the run before, and gets those of this one. */
  constructor(parsed: ParsedFiles = new Map()) {
    this.#earlier = new Map(parsed);
    this.#parsed = parsed;
    parsed.clear();
  }

  /** The module `from`, as the project of the job's output sees it. Otherwise, why there is none. */
  moduleOf(job: Job, from: string, cwd: string): Module | string {
    const configurations = this.#configurations;
    const { schema, module = schema, declarations: output = module } = job;
    const home = configurations.nearestTo(output) ? output : schema;
    const projectAt = (tsconfig: string | undefined): Project =>
      tsconfig === undefined ? this.#looseIn(dirname(schema)) : this.#projectOf(tsconfig);
    // It stands beside the schema, and is of the output's kind of module.
    const importer = `${schema}${/^\.[cm]ts$/.test(extname(output)) ? extname(output) : ".ts"}`;
    const pathUnder = memoized((tsconfig?: string) => projectAt(tsconfig).resolve(importer, from));
    const chosenOf = (all: readonly string[]): string | undefined => all.find(pathUnder) ?? all[0];
    // Where the module lies may decide which project reads it.
    const found = pathUnder(chosenOf(configurations.projectsOf(home)));
    const tsconfig = chosenOf(
      configurations.projectsOf(home, found && resolve(found), isRelative(from)),
    );
    const parsed = tsconfig === undefined ? undefined : configurations.parsed(tsconfig);
    const fault = parsed && faultOf(parsed);
    if (tsconfig !== undefined && fault !== undefined)
      return `${displayed(cwd, tsconfig)} cannot be read, and your types depend on it: ${fault}`;
    const advice = from.startsWith("node:")
      ? 'Install @types/node, and list "node" under "types" in your tsconfig.'
      : "Write it as an import in this folder would.";
    return (
      projectAt(tsconfig).moduleOf(from, pathUnder(tsconfig) ?? found) ??
      `${shown(from)} cannot be found, or is a generated module. ${advice}`
    );
  }

  /** What the types of these modules depend on. */
  inputsOf(modules: readonly Module[]): Omit<Inputs, "links"> {
    const { reads, absent, listings } = this.#disk;
    const outlines = new Map<string, string | undefined>();
    for (const { program } of modules)
      for (const file of program.getSourceFiles())
        outlines.set(file.fileName, this.#outlineOf(file));
    for (const { program, file: root } of modules) {
      const reached = new Set(
        program.getSourceFiles().filter((file) => file === root || !this.#outlineOf(file)),
      );
      for (const file of reached) {
        outlines.delete(file.fileName);
        for (const path of importedBy(program, file))
          reached.add(program.getSourceFile(path) ?? file);
      }
    }
    return {
      reads: Array.from(reads.values(), (read) => ({
        ...read,
        outline: outlines.get(withSlashes(read.path)),
      })),
      absent: [...absent],
      listings: [...listings.values()],
    };
  }

  readonly #looseIn = memoized((folder: string) => new Project(folder, LOOSE, this.#hostFor));

  readonly #projectOf = memoized(
    (tsconfig: string) =>
      new Project(dirname(tsconfig), this.#configurations.parsed(tsconfig) ?? LOOSE, this.#hostFor),
  );

  readonly #hostFor = (options: ts.CompilerOptions): ts.CompilerHost => {
    const { fileExists, directoryExists, readFile, realpath, getDirectories } = this.#disk;
    const settings = registry.getKeyForCompilationSettings(options);
    return {
      ...hostFor(options, (path, parse, format) => {
        const key = `${settings} ${format} ${path}`;
        if (!this.#parsed.has(key)) {
          const [text, earlier] = [readFile(path), this.#earlier.get(key)];
          this.#parsed.set(key, earlier?.text === text ? earlier : parse(text));
        }
        return this.#parsed.get(key) as ts.SourceFile | undefined;
      }),
      ...{ fileExists, directoryExists, readFile, realpath, getDirectories },
      getParsedCommandLine: (path) => this.#configurations.parsed(resolve(path)),
    };
  };
}
