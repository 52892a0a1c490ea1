import { resolve } from "node:path";
import { createUnplugin, type UnpluginInstance } from "unplugin";
import { messageOf } from "./errors.ts";
import { baseOf, discover, looksLikeSchema } from "./files/discover.ts";
import { isInside } from "./files/job.ts";
import { regenerate } from "./generate.ts";
import { type Options, settingsOf } from "./options.ts";

/** Generates at the start of a build, and again when a schema changes: `monocon.vite()`, `monocon.esbuild()` and so on. */
const monocon: UnpluginInstance<Options | undefined, false> = createUnplugin((options = {}) => {
  let settings = settingsOf(options);
  let schemaOf = new Map<string, string>();
  let runs = Promise.resolve();
  const startFrom = (cwd: string | undefined): void => {
    settings = settingsOf({ ...options, cwd: options.cwd ?? cwd });
  };
  const run = (mayBeEmpty: boolean): Promise<void> => {
    const current = runs.then(async () => {
      // First, so that a schema is still watched while it is broken.
      schemaOf = new Map(
        discover(settings, mayBeEmpty).map(({ module, schema }) => [module, schema]),
      );
      await regenerate(settings, mayBeEmpty);
    });
    runs = current.catch(() => undefined);
    return current;
  };
  const bases = (): string[] => settings.paths.map((path) => baseOf(settings.cwd, path));
  return {
    name: "monocon",
    enforce: "pre",
    buildStart: () => run(false),
    // A build in watch mode starts again when a file that one of its modules names changes.
    transformInclude: (id) => schemaOf.has(resolve(id)),
    transform(code, id) {
      this.addWatchFile(schemaOf.get(resolve(id)) ?? id);
      return { code, map: null };
    },
    esbuild: { config: ({ absWorkingDir }) => startFrom(absWorkingDir) },
    vite: {
      configResolved: ({ root }) => startFrom(root),
      // A dev server starts only once, and outlives a broken schema.
      configureServer({ watcher, config }) {
        watcher.add(bases()).on("all", (_, path) => {
          if (!looksLikeSchema(path) || !bases().some((base) => isInside(base, path))) return;
          run(true).catch((error: unknown) => config.logger.error(messageOf(error)));
        });
      },
    },
  };
});

export default monocon;
