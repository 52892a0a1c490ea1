import { join } from "node:path";
import { type Options, resolveConfig, resolveConfigFile } from "prettier";
import { digestOfCode } from "../cache/sources.ts";
import { messageOf, MonoconError } from "../errors.ts";

/** The code of each configuration file as this thread has loaded it. */
const loaded = new Map<string, string>();

async function currentStyleFor(path: string): Promise<Options> {
  const load = async (): Promise<Options> =>
    (await resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
  const file = await resolveConfigFile(path);
  if (file === null || !/[jt]s$/.test(file)) return load();
  const digest = await digestOfCode(file);
  if (!loaded.has(file)) loaded.set(file, digest);
  if (loaded.get(file) === digest) return load();
  const style = await (await import("./fresh-style.ts")).freshStyleFor(path, digest);
  if (!style.plugins?.includes("")) return style;
  // An object cannot come from another thread, so those that were loaded first stay.
  const objects = (await load()).plugins?.filter((plugin) => typeof plugin === "object") ?? [];
  return { ...style, plugins: [...style.plugins.filter(Boolean), ...objects] };
}

/** The user's own settings for a file at `path`. */
export async function styleFor(path: string, cwd: string): Promise<Options> {
  try {
    const style = await currentStyleFor(path);
    if (!style.plugins?.length) return style;
    // Prettier would look a plugin up from the process's folder, which need not be the project's.
    const jiti = (await import("jiti")).createJiti(join(cwd, "_"));
    const plugins = style.plugins.map((plugin) =>
      typeof plugin === "string" ? (jiti.esmResolve(plugin, { try: true }) ?? plugin) : plugin,
    );
    return { ...style, plugins };
  } catch (error) {
    throw new MonoconError([
      { message: `the prettier configuration cannot be read: ${messageOf(error)}` },
    ]);
  }
}
