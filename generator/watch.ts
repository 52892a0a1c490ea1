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

/** Generates now and whenever a schema, or a file that one includes, is changed, added or removed. Resolves after the first run. */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  const settings = settingsOf(options);
  const { watchSchemas } = await import("./files/schema-watcher.ts");
  const run = (): Promise<void> =>
    regenerate(settings, true, schemas.follow)
      .then(options.onResult)
      .catch((error: unknown) => options.onError?.(error));
  let runs = Promise.resolve();
  const schemas = watchSchemas(
    settings,
    () => void (runs = runs.then(run)),
    (error) => options.onError?.(error),
  );
  await schemas.ready();
  await (runs = runs.then(run));
  await schemas.ready();
  return {
    async close() {
      await schemas.close();
      await runs;
    },
  };
}
