import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { watch as watchFiles } from "chokidar";
import { baseOf, looksLikeSchema } from "./files/discover.ts";
import { isInside } from "./files/job.ts";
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

const existingParent = (path: string): string =>
  existsSync(dirname(path)) ? dirname(path) : existingParent(dirname(path));

/** Generates now and whenever a schema is changed, added or removed. Resolves after the first run. */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  const settings = settingsOf(options);
  const bases = settings.paths.map((path) => baseOf(settings.cwd, path));
  const run = (): Promise<void> =>
    regenerate(settings, true)
      .then(options.onResult)
      .catch((error: unknown) => options.onError?.(error));
  let runs = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;

  // Watching from the parent sees a file or folder that is replaced, or does not exist yet.
  const watcher = watchFiles([...new Set(bases.map(existingParent))], {
    ignoreInitial: true,
    ignored: (path) =>
      !bases.some(
        (base) =>
          isInside(path, base) ||
          (isInside(base, path) && !/node_modules|[\\/]\.git\b/.test(path.slice(base.length))),
      ),
  });
  watcher.on("error", (error) => options.onError?.(error));
  watcher.on("all", (event, path) => {
    if (!looksLikeSchema(path) && event !== "unlinkDir") return;
    clearTimeout(timer);
    timer = setTimeout(() => (runs = runs.then(run)), SETTLE_MS);
  });
  await new Promise<void>((resolve) => watcher.once("ready", resolve));
  await (runs = runs.then(run));
  return {
    async close() {
      await watcher.close();
      clearTimeout(timer);
      await runs;
    },
  };
}
