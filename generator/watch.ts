import { type GenerateResult, regenerate } from "./generate.ts";
import { type Options, type ParsedFiles, settingsOf } from "./project/options.ts";

export interface WatchOptions extends Options {
  readonly onResult?: ((result: GenerateResult) => void) | undefined;
  /** Watching goes on after an error. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

export interface Watcher {
  /** Stops watching, and waits for a run that is under way. */
  close(): Promise<void>;
}

/** Generates now and whenever a schema, a file that one reads or a setting is changed, added or removed. Resolves after the first run. */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  const { cwd } = settingsOf(options);
  const { watchSchemas } = await import("./watch/schema-watcher.ts");
  const parsed: ParsedFiles = new Map();
  const generate = async (): Promise<GenerateResult> => {
    const settings = settingsOf({ ...options, cwd });
    schemas.cover(settings);
    await schemas.ready();
    return regenerate({ ...settings, parsed }, true, schemas.follow);
  };
  const run = (): Promise<void> =>
    generate()
      // What a run has named is watched before it reports, or a prompt fix would be missed.
      .finally(schemas.ready)
      .then(options.onResult)
      .catch((error: unknown) => options.onError?.(error));
  let runs = Promise.resolve();
  const schemas = watchSchemas(
    [cwd],
    () => void (runs = runs.then(run)),
    (error) => options.onError?.(error),
  );
  await (runs = runs.then(run));
  return {
    async close() {
      await schemas.close();
      await runs;
    },
  };
}
