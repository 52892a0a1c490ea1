import { join } from "node:path";
import { type Options, resolveConfig } from "prettier";
import { messageOf, MonoconError } from "../errors.ts";

/** The user's own settings for a file at `path`. */
export async function styleFor(path: string, cwd: string): Promise<Options> {
  try {
    const style = (await resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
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
