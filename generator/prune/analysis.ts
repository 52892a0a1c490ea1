import { ts } from "ts-morph";
import type { Problem } from "../errors.ts";
import { displayed } from "../files/job.ts";
import { Flows } from "./flows.ts";
import { readComponents } from "./loading.ts";
import { configurationsOf, Programs } from "./programs.ts";
import { Reader } from "./reader.ts";
import type { OnProgress } from "./result.ts";
import { placeOf, Scene, type Tracked } from "./scene.ts";
import { readFile } from "./syntax.ts";

/** The text of each generated file, by its real path. */
export type Modules = ReadonlyMap<string, string>;

/** The user's program, as the compiler sees it beside the whole classes. */
export class Analysis {
  readonly #projects: { programs: Programs; whole: Scene }[];
  readonly #modules: Modules;
  readonly #cwd: string;
  readonly #onProgress: OnProgress | undefined;

  constructor(
    containers: readonly Tracked[],
    modules: Modules,
    {
      projects,
      cwd,
      onProgress,
    }: { projects: readonly string[]; cwd: string; onProgress?: OnProgress },
  ) {
    this.#modules = modules;
    this.#cwd = cwd;
    this.#onProgress = onProgress;
    this.#projects = configurationsOf(projects, cwd).map((configuration) => {
      const programs = new Programs(configuration);
      const whole = new Scene(programs.create(modules), containers, new Set(modules.keys()));
      return { programs, whole };
    });
  }

  /** Gives what to call after each file of a task. */
  #counter(task: Parameters<OnProgress>[0]): () => void {
    const total = this.#projects.reduce((sum, { whole }) => sum + whole.ownFiles.length, 0);
    let done = 0;
    return () => this.#onProgress?.(task, ++done, total);
  }

  /** Fills in what the program does with each container. */
  read(): void {
    const count = this.#counter("reading");
    for (const { whole } of this.#projects) {
      const reader = new Reader(new Flows(whole));
      for (const file of whole.ownFiles) {
        readFile(reader, file);
        count();
      }
      readComponents(reader, this.#cwd);
      reader.conclude();
    }
  }

  /** The type errors that the program has with these modules, and not with the whole classes. */
  errorsWith(modules: Modules): Problem[] {
    const count = this.#counter("checking");
    return this.#projects.flatMap(({ programs, whole }) => {
      const errorsIn = (program: ts.Program, onFile?: () => void): ts.Diagnostic[] =>
        whole.ownFiles.flatMap(({ fileName }) => {
          const file = program.getSourceFile(fileName);
          const errors = file ? program.getSemanticDiagnostics(file) : [];
          onFile?.();
          return errors;
        });
      const placed = ({ file, start }: ts.Diagnostic): string => `${file?.fileName} ${start}`;
      const errors = errorsIn(programs.create(modules), count);
      // What the compiler finds depends on what it was asked before, so the other side starts afresh too.
      const known = new Set(
        errors.length > 0 ? errorsIn(programs.create(this.#modules)).map(placed) : [],
      );
      return errors
        .filter((error) => !known.has(placed(error)))
        .map((error) => this.#problemOf(error));
    });
  }

  #problemOf({ file, start = 0, messageText }: ts.Diagnostic): Problem {
    const [cause] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
    const message = `with the new lists this would not compile, so nothing was written: ${cause} Give the container "methods: all", or name the member in your code.`;
    const place = file && placeOf(file, start);
    return place ? { ...place, file: displayed(this.#cwd, place.file), message } : { message };
  }
}
