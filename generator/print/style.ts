import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Options } from "prettier";
import { digestOf } from "../common/digest.ts";
import { messageOf, MonoconError } from "../common/errors.ts";
import { manifestOf } from "../common/paths.ts";
import type { Settings } from "../project/options.ts";
import { configuredOptions, type Prettier, prettierAt, prettierEntryFor } from "./prettier.ts";

/** How the files of one run are formatted. */
export interface Styles {
  readonly prettier: Prettier;
  /** By the path of a file. */
  readonly options: ReadonlyMap<string, Options>;
}

/** Prettier would look a plugin up from the process's folder, which need not be the project's. */
async function withPluginsFound(options: Options, cwd: string): Promise<Options> {
  if (!options.plugins?.length) return { ...options, plugins: [] };
  const jiti = (await import("jiti")).createJiti(join(cwd, "_"));
  const plugins = options.plugins.map((plugin) =>
    typeof plugin === "string" ? (jiti.esmResolve(plugin, { try: true }) ?? plugin) : plugin,
  );
  return { ...options, plugins };
}

export async function stylesFor(paths: readonly string[], { out, cwd }: Settings): Promise<Styles> {
  try {
    const entry = prettierEntryFor([out, cwd]);
    const configured = await configuredOptions(entry, paths);
    const options = new Map<string, Options>();
    for (const [at, path] of paths.entries())
      options.set(path, await withPluginsFound(configured[at] ?? {}, cwd));
    return { prettier: prettierAt(entry), options };
  } catch (error) {
    throw new MonoconError([
      { message: `the prettier configuration cannot be read: ${messageOf(error)}` },
    ]);
  }
}

/** A process loads a plugin once, and so goes on using the version that it saw first. */
const pluginDigests = new Map<string, string>();

/** Only an installed package says, in its manifest, when its code has changed. */
function digestOfPlugin(plugin: unknown): string | undefined {
  const url = typeof plugin === "string" || plugin instanceof URL ? String(plugin) : "";
  const manifest = url.startsWith("file:") ? manifestOf(fileURLToPath(url)) : undefined;
  if (manifest !== undefined && !pluginDigests.has(url)) {
    const files = [manifest, fileURLToPath(url)].map((path) => readFileSync(path));
    pluginDigests.set(url, digestOf(Buffer.concat(files)));
  }
  return pluginDigests.get(url);
}

/** Changes with all that decides how these files are formatted. Undefined where that cannot be known. */
export function styleKey(
  { prettier, options }: Styles,
  paths: readonly string[],
): string | undefined {
  const all = paths
    .map((path) => options.get(path))
    .map((each) => ({ ...each, plugins: each?.plugins?.map(digestOfPlugin) }));
  if (all.some(({ plugins }) => plugins?.includes(undefined))) return undefined;
  // JSON would drop a function, and make the same of any two patterns.
  return JSON.stringify([prettier.version, all], (_, value: unknown) =>
    typeof value === "function" || value instanceof RegExp ? String(value) : value,
  );
}
