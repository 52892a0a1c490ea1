import { messageOf, type Problem } from "../common/errors.ts";
import type { BuildStep } from "./build-step.ts";
import { Signal } from "./signal.ts";

interface Watched {
  watchFiles: string[];
  watchDirs: string[];
}

interface Message {
  text: string;
  location?: { file: string; line: number; column: number; lineText: string };
}

const messageFor = ({ message, file, line = 1, column = 1, source = "" }: Problem): Message => ({
  text: message,
  ...(file !== undefined && { location: { file, line, column: column - 1, lineText: source } }),
});

/** What is used here of an esbuild build. */
export interface Build {
  readonly initialOptions: { readonly absWorkingDir?: string | undefined };
  onStart(run: () => Promise<{ errors?: Message[]; warnings?: Message[] }>): void;
  onDispose(run: () => void): void;
  onResolve(
    options: { filter: RegExp },
    run: (args: { path: string }) => (Watched & { path: string; external: true }) | undefined,
  ): void;
  onLoad(options: { filter: RegExp }, run: () => Watched | undefined): void;
}

/**
 * esbuild takes files to watch only from a loader or a resolver. A loader that gives no contents leaves the
 * file to others. A resolver must give a path, and is asked only in a failed build, which may load nothing.
 */
export function tapEsbuild(step: BuildStep, build: Build): void {
  const signal = new Signal(step);
  let isTold = false;
  const tell = (): Watched => {
    isTold = true;
    const { files, absent } = step.inputs;
    return {
      watchFiles: [...files, ...absent, ...signal.follow()],
      watchDirs: step.foldersAtAnyDepth,
    };
  };
  step.startFrom(build.initialOptions.absWorkingDir);
  build.onStart(async () => {
    signal.stop();
    isTold = false;
    try {
      return { warnings: (await step.run(false)).warnings.map(messageFor) };
    } catch (error) {
      return { errors: [{ text: messageOf(error) }] };
    }
  });
  build.onDispose(signal.stop);
  build.onLoad({ filter: /./ }, () => (isTold ? undefined : tell()));
  build.onResolve({ filter: /./ }, ({ path }) =>
    step.failure !== undefined && !isTold ? { ...tell(), path, external: true } : undefined,
  );
}
