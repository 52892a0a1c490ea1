import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Options } from "prettier";

export type Prettier = typeof import("prettier");

/** The entry of the prettier 3 that one of these folders has, or else that of monocon's own. */
export function prettierEntryFor(folders: readonly string[]): string {
  for (const folder of folders) {
    const require = createRequire(join(folder, "_"));
    try {
      const { version } = require("prettier/package.json") as { version: string };
      if (version.startsWith("3.")) return require.resolve("prettier");
    } catch {
      // This folder has none.
    }
  }
  return createRequire(import.meta.url).resolve("prettier");
}

export const prettierAt = (entry: string): Prettier => createRequire(entry)(entry) as Prettier;

/** An object cannot pass between threads, so a plugin that is one comes as "". */
const IN_ANOTHER_THREAD = `
  const { parentPort, workerData: [entry, paths] } = process.getBuiltinModule("node:worker_threads");
  const prettier = process.getBuiltinModule("node:module").createRequire(entry)(entry);
  const named = (plugin) => (typeof plugin === "string" || plugin instanceof URL ? String(plugin) : "");
  Promise.all(paths.map((path) => prettier.resolveConfig(path, { editorconfig: true }))).then((all) =>
    parentPort.postMessage(all.map((options) => ({ ...options, plugins: options?.plugins?.map(named) }))),
  );`;

let hasAsked = false;

/** What the user's configuration says for each of `paths`, as it is now. */
export async function configuredOptions(
  entry: string,
  paths: readonly string[],
): Promise<Options[]> {
  const prettier = prettierAt(entry);
  const ask = async (path: string): Promise<Options> =>
    (await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
  // A thread loads a module once, so only another can run a `prettier.config.js` that has changed since.
  const files = hasAsked ? await Promise.all(paths.map(prettier.resolveConfigFile)) : [];
  hasAsked = true;
  if (!files.some((file) => /[jt]s$/.test(file ?? ""))) return Promise.all(paths.map(ask));
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(IN_ANOTHER_THREAD, { eval: true, workerData: [entry, paths] });
  const [all] = (await once(worker, "message").finally(() => worker.terminate())) as [Options[]];
  return Promise.all(
    paths.map(async (path, at) => {
      const { plugins = [], ...options } = all[at] ?? {};
      const loaded = plugins.includes("") ? (await ask(path)).plugins : [];
      const objects = loaded?.filter((plugin) => typeof plugin === "object") ?? [];
      return { ...options, plugins: [...plugins.filter(Boolean), ...objects] };
    }),
  );
}
