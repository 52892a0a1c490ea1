import { ts } from "ts-morph";
import type { Problem } from "../common/errors.ts";
import { Holdings } from "./holdings.ts";
import { type Findings, problemAt } from "./needs.ts";
import { readOutside } from "./outside.ts";
import { configurationsOf, Programs } from "./programs.ts";
import { readFile } from "./read-file.ts";
import type { OnProgress } from "./result.ts";
import { Scene } from "./scene.ts";
import { keepInterfaces } from "./uses.ts";

/** The text of each generated file, by its real path. */
export type Modules = ReadonlyMap<string, string>;

/**
 * Fills in what the program does with each container, as the compiler sees it beside the `whole` classes.
 * Gives a function that finds the type errors which the program has only with other modules.
 */
export function analyse(
  findings: Findings,
  whole: Modules,
  options: { projects: readonly string[]; cwd: string; onProgress?: OnProgress },
): (modules: Modules) => Problem[] {
  const { cwd, onProgress } = options;
  const projects = configurationsOf(options.projects, cwd).map((configuration) => {
    const programs = new Programs(configuration);
    const scene = new Scene(programs.create(whole), findings, new Set(whole.keys()));
    return { programs, scene, holdings: new Holdings(scene), files: scene.filesOf("own") };
  });
  /** Gives what to call after each file of a task. */
  const counter =
    (task: Parameters<OnProgress>[0], files: readonly unknown[], done = 0) =>
    () =>
      onProgress?.(task, ++done, files.length);

  const countRead = counter(
    "reading",
    projects.flatMap(({ files }) => files),
  );
  const unresolved = projects.flatMap((project) => {
    const names = project.files.flatMap((file) => (countRead(), readFile(project, file)));
    while (project.holdings.hasLearned()) for (const file of project.files) readFile(project, file);
    keepInterfaces(project);
    return names;
  });
  readOutside(projects, unresolved, findings, cwd);

  return (modules) => {
    const concerned = projects.map(({ holdings }) => holdings.filesWithContainers());
    const countChecked = counter("checking", concerned.flat());
    return projects.flatMap(({ programs }, at) => {
      const errorsIn = (program: ts.Program, onFile?: () => void): ts.Diagnostic[] =>
        (concerned[at] ?? []).flatMap(({ fileName }) => {
          const file = program.getSourceFile(fileName);
          onFile?.();
          return file ? program.getSemanticDiagnostics(file) : [];
        });
      const placed = ({ file, start }: ts.Diagnostic): string => `${file?.fileName} ${start}`;
      const errors = errorsIn(programs.create(modules), countChecked);
      // What the compiler finds depends on what it was asked before, so the other side starts afresh too.
      const known = new Set(errors.length > 0 ? errorsIn(programs.create(whole)).map(placed) : []);
      return errors
        .filter((error) => !known.has(placed(error)))
        .map((error) => problemOf(error, cwd));
    });
  };
}

function problemOf({ file, start = 0, messageText }: ts.Diagnostic, cwd: string): Problem {
  const [cause] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
  const message = `with the new lists this would not compile, so nothing was written: ${cause} Give the container "methods: all", or name the member in your code.`;
  return file ? problemAt([file, start, message], cwd) : { message };
}
