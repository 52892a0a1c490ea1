import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type ChokidarOptions, type FSWatcher, watch as watchFiles } from "chokidar";
import { ListingWatcher } from "./listing-watcher.ts";
import { isSettingFile, settingFilesFor } from "./setting-files.ts";
import type { Settings } from "../project/options.ts";
import { baseOf, looksLikeSchema } from "../load/discover.ts";
import { ancestorsOf, isInside } from "../common/paths.ts";
import type { OnRead } from "../project/inputs.ts";

export interface SchemaWatcher {
  /** Watches the schemas that these settings name, and prettier's settings for their output, too. */
  cover(settings: Settings): void;
  /** Watches a file or a listing that a schema depends on, too. */
  readonly follow: OnRead;
  /** Resolves once all that it was given is being watched, or it is closed. */
  ready(): Promise<unknown>;
  close(): Promise<void>;
}

/** A save can be several events, and the file is whole only after the last. */
const SETTLE_MS = 80;

const existingParent = (path: string): string[] =>
  ancestorsOf(path)
    .filter((folder) => existsSync(folder))
    .slice(0, 1);

/** Calls `onChange` once an input has been changed, added or removed. The first are the settings in `folders`. */
export function watchSchemas(
  folders: readonly string[],
  onChange: () => void,
  onError: (error: unknown) => void,
): SchemaWatcher {
  const bases = new Set<string>();
  const settingFolders = new Set<string>();
  const followed = new Set<string>();
  const toFollow: string[] = [];
  const closing = new AbortController();
  const closed = once(closing.signal, "abort");
  let timer: NodeJS.Timeout | undefined;
  const noteChange = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_MS);
  };
  const newFiles = new ListingWatcher(noteChange);

  const watchers: FSWatcher[] = [];
  const ready: Promise<void>[] = [];
  function watch(
    paths: string[],
    options: ChokidarOptions,
    counts: (path: string, event: string) => boolean,
  ): void {
    if (paths.length === 0 || closing.signal.aborted) return;
    const watcher = watchFiles(paths, { ignoreInitial: true, ...options });
    watcher.on("error", onError);
    watcher.on("all", (event, path) => counts(path, event) && noteChange());
    watchers.push(watcher);
    ready.push(new Promise((done) => watcher.once("ready", done)));
  }

  const newTo = (known: Set<string>, paths: readonly string[]): string[] =>
    paths.filter((path) => known.size < known.add(path).size);

  function watchBases(paths: readonly string[]): void {
    const isWanted = (path: string): boolean =>
      paths.some(
        (base) =>
          isInside(path, base) ||
          (isInside(base, path) && !/node_modules|[\\/]\.git\b/.test(path.slice(base.length))),
      );
    // Watching from the parent sees a file or folder that is replaced, or does not exist yet.
    watch(
      [...new Set(paths.flatMap(existingParent))],
      { ignored: (path) => !isWanted(path) },
      (path, event) => looksLikeSchema(path) || event === "unlinkDir",
    );
  }

  /** A derived type may come from hundreds of files, so those of one run share a watcher. */
  function watchFollowed(): void {
    const paths = newTo(followed, toFollow.splice(0));
    const wanted = new Set(paths.flatMap((path) => [path, ...ancestorsOf(path)]));
    watch(
      [...new Set(paths.flatMap(existingParent))],
      { ignored: (path) => !wanted.has(resolve(path)) },
      (path, event) => followed.has(path) || event === "unlinkDir",
    );
  }

  function watchSettings(all: readonly string[]): void {
    const paths = newTo(
      settingFolders,
      all.filter((folder) => existsSync(folder)),
    );
    const counts = (path: string): boolean => isSettingFile(basename(path));
    watch(paths, { depth: 0, ignored: (path) => !paths.includes(path) && !counts(path) }, counts);
  }

  watchSettings(folders);
  return {
    cover({ cwd, paths, out }) {
      watchBases(
        newTo(
          bases,
          paths.map((path) => baseOf(cwd, path)),
        ),
      );
      const inProject = ancestorsOf(join(out, "_")).filter((folder) => isInside(cwd, folder));
      watchSettings([cwd, ...inProject, ...settingFilesFor(out).map((file) => dirname(file))]);
    },
    follow(input, { schema }) {
      if (closing.signal.aborted) return;
      if (typeof input !== "string") newFiles.follow(input);
      else if (input !== schema && toFollow.push(input) === 1) queueMicrotask(watchFollowed);
    },
    // A watcher that is closed early never gets ready.
    ready: () => Promise.race([Promise.all(ready), closed]),
    async close() {
      closing.abort();
      newFiles.clear();
      await Promise.all(watchers.map((watcher) => watcher.close()));
      clearTimeout(timer);
    },
  };
}
