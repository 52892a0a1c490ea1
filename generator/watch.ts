import { existsSync } from "node:fs";

import { type FSWatcher, watch as watchFiles } from "chokidar";
import { baseOf, looksLikeSchema } from "./files/discover.ts";
import { ancestorsOf, isInside } from "./files/job.ts";
import type { OnRead } from "./files/read-schemas.ts";
import { type GenerateResult, regenerate } from "./generate.ts";
import { type Options, settingsOf } from "./options.ts";

export interface WatchOptions extends Options {
  readonly onResult?: ((result: GenerateResult) => void) | undefined;
  /** Watching goes on after an error. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

export interface Watcher {
  /** Stops watching, and waits for a run that is under way. */
  close(): Promise<void>;
}

/** A save can be several events, and the file is whole only after the last. */
const SETTLE_MS = 80;

const existingParent = (path: string): string[] =>
  ancestorsOf(path)
    .filter((folder) => existsSync(folder))
    .slice(0, 1);

/** Generates now and whenever a schema, or a file that one includes, is changed, added or removed. Resolves after the first run. */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  const settings = settingsOf(options);
  const bases = settings.paths.map((path) => baseOf(settings.cwd, path));
  const included = new Set<string>();
  const follow: OnRead = (path, { schema }) => {
    if (path === schema || included.has(path)) return;
    included.add(path);
    watchBases([path]);
  };
  const run = (): Promise<void> =>
    regenerate(settings, true, follow)
      .then(options.onResult)
      .catch((error: unknown) => options.onError?.(error));
  let runs = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  const watchers: FSWatcher[] = [];
  const ready: Promise<void>[] = [];
  function watchBases(paths: readonly string[]): void {
    // Watching from the parent sees a file or folder that is replaced, or does not exist yet.
    const parents = [...new Set(paths.flatMap(existingParent))];
    if (parents.length === 0) return;
    const watcher = watchFiles(parents, {
      ignoreInitial: true,
      ignored: (path) =>
        !paths.some(
          (base) =>
            isInside(path, base) ||
            (isInside(base, path) && !/node_modules|[\\/]\.git\b/.test(path.slice(base.length))),
        ),
    });
    watcher.on("error", (error) => options.onError?.(error));
    watcher.on("all", (event, path) => {
      if (!looksLikeSchema(path) && !included.has(path) && event !== "unlinkDir") return;
      clearTimeout(timer);
      timer = setTimeout(() => (runs = runs.then(run)), SETTLE_MS);
    });
    watchers.push(watcher);
    ready.push(new Promise((resolve) => watcher.once("ready", resolve)));
  }

  watchBases(bases);
  await Promise.all(ready);
  await (runs = runs.then(run));
  await Promise.all(ready);
  return {
    async close() {
      // A run that is under way may yet start to watch an include.
      await runs;
      await Promise.all(watchers.map((watcher) => watcher.close()));
      clearTimeout(timer);
      await runs;
    },
  };
}
