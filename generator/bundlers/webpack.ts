import { formatProblem, type Problem } from "../common/errors.ts";
import type { BuildStep } from "./build-step.ts";
import { Signal } from "./signal.ts";

interface Compilation {
  readonly errors: { push(error: Error): unknown };
  readonly warnings: { push(warning: Error): unknown };
  readonly fileDependencies: { add(path: string): unknown };
  readonly missingDependencies: { add(path: string): unknown };
  readonly contextDependencies: { add(path: string): unknown };
}

/** What is used here of a compiler of webpack or rspack. */
export interface Compiler {
  readonly context: string;
  readonly watchMode: boolean;
  readonly inputFileSystem?: { purge?(paths?: string[]): void } | null;
  modifiedFiles?: ReadonlySet<string> | undefined;
  readonly hooks: {
    readonly beforeRun: { tapPromise(name: string, run: () => Promise<void>): void };
    readonly watchRun: { tapPromise(name: string, run: () => Promise<void>): void };
    readonly watchClose: { tap(name: string, run: () => void): void };
    readonly thisCompilation: { tap(name: string, run: (compilation: Compilation) => void): void };
  };
}

/** Generates before a compilation exists, since its `make` hook runs beside the resolving of modules. */
export function tapWebpack(step: BuildStep, compiler: Compiler): void {
  const signal = new Signal(step);
  let doubts: readonly Problem[] = [];
  const generate = async (): Promise<void> => {
    signal.stop();
    step.startFrom(compiler.context);
    doubts = [];
    try {
      const { changed, warnings } = await step.run(false);
      doubts = warnings;
      // The compiler has looked at the disk already, and must not trust what it saw of these.
      if (changed.length > 0) compiler.inputFileSystem?.purge?.();
      if (compiler.modifiedFiles)
        compiler.modifiedFiles = new Set([...compiler.modifiedFiles, ...changed]);
    } catch {
      // The compilation reports it. Thrown from here, it would end the watching too.
    }
  };
  compiler.hooks.beforeRun.tapPromise("monocon", generate);
  compiler.hooks.watchRun.tapPromise("monocon", generate);
  compiler.hooks.watchClose.tap("monocon", signal.stop);
  compiler.hooks.thisCompilation.tap("monocon", (compilation) => {
    if (step.failure !== undefined) compilation.errors.push(new Error(step.failure));
    for (const doubt of doubts) compilation.warnings.push(new Error(formatProblem(doubt)));
    const { files, absent, folders } = step.inputs;
    const signals = compiler.watchMode ? signal.follow() : [];
    for (const file of [...files, ...signals]) compilation.fileDependencies.add(file);
    for (const path of absent) compilation.missingDependencies.add(path);
    for (const folder of folders) compilation.contextDependencies.add(folder);
  });
}
