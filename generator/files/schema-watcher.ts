import { existsSync } from "node:fs";
import { type FSWatcher, watch as watchFiles } from "chokidar";
import type { Settings } from "../options.ts";
import { baseOf, looksLikeSchema } from "./discover.ts";
import { ancestorsOf, isInside } from "./job.ts";
import type { OnRead } from "./read-schemas.ts";

export interface SchemaWatcher {
  /** Watches a file that a schema includes, too. */
  readonly follow: OnRead;
  /** Resolves once all that it was given is being watched. */
  ready(): Promise<unknown>;
  close(): Promise<void>;
}

/** A save can be several events, and the file is whole only after the last. */
const SETTLE_MS = 80;

const existingParent = (path: string): string[] =>
  ancestorsOf(path)
    .filter((folder) => existsSync(folder))
    .slice(0, 1);

/** Calls `onChange` once a schema, or a file that one includes, has been changed, added or removed. */
export function watchSchemas(
  settings: Settings,
  onChange: () => void,
  onError: (error: unknown) => void,
): SchemaWatcher {
  const included = new Set<string>();
  let isClosed = false;
  let timer: NodeJS.Timeout | undefined;

  const watchers: FSWatcher[] = [];
  const ready: Promise<void>[] = [];
  function watchBases(paths: readonly string[]): void {
    // Watching from the parent sees a file or folder that is replaced, or does not exist yet.
    const parents = [...new Set(paths.flatMap(existingParent))];
    if (parents.length === 0 || isClosed) return;
    const watcher = watchFiles(parents, {
      ignoreInitial: true,
      ignored: (path) =>
        !paths.some(
          (base) =>
            isInside(path, base) ||
            (isInside(base, path) && !/node_modules|[\\/]\.git\b/.test(path.slice(base.length))),
        ),
    });
    watcher.on("error", onError);
    watcher.on("all", (event, path) => {
      if (!looksLikeSchema(path) && !included.has(path) && event !== "unlinkDir") return;
      clearTimeout(timer);
      timer = setTimeout(onChange, SETTLE_MS);
    });
    watchers.push(watcher);
    ready.push(new Promise((resolve) => watcher.once("ready", resolve)));
  }

  watchBases(settings.paths.map((path) => baseOf(settings.cwd, path)));
  return {
    follow(path, { schema }) {
      if (path === schema || included.has(path)) return;
      included.add(path);
      watchBases([path]);
    },
    ready: () => Promise.all(ready),
    async close() {
      isClosed = true;
      await Promise.all(watchers.map((watcher) => watcher.close()));
      clearTimeout(timer);
    },
  };
}
