import { messageOf } from "../errors.ts";
import type { BuildStep } from "./build-step.ts";

/** What is used here of an esbuild build. */
export interface Build {
  readonly initialOptions: { readonly absWorkingDir?: string | undefined };
  onStart(run: () => Promise<{ errors: { text: string }[] }>): void;
  onResolve(
    options: { filter: RegExp },
    run: (args: { kind: string }) => { watchFiles: string[]; watchDirs: string[] } | undefined,
  ): void;
}

/** esbuild takes files to watch only from a resolver or a loader. A resolver that gives no path leaves the import to others. */
export function tapEsbuild(step: BuildStep, build: Build): void {
  let isTold = false;
  step.startFrom(build.initialOptions.absWorkingDir);
  build.onStart(() => {
    isTold = false;
    return step.run(false).then(
      () => ({ errors: [] }),
      (error: unknown) => ({ errors: [{ text: messageOf(error) }] }),
    );
  });
  build.onResolve({ filter: /./ }, () => {
    if (isTold) return undefined;
    isTold = true;
    return { watchFiles: step.inputs.files, watchDirs: step.inputs.folders };
  });
}
