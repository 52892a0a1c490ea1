import { type Options, resolveConfigFile } from "prettier";
import { digestOf } from "./digest.ts";
import { digestOfCode } from "./sources.ts";

/** A process loads a plugin once, and so goes on using the code that it saw first. */
const firstSeen = new Map<string, string>();

/** Changes with all that prettier is told about the file at `path`. Undefined where that cannot be known. */
export async function styleKey(style: Options, path: string): Promise<string | undefined> {
  const code: string[] = [];
  for (const plugin of style.plugins ?? []) {
    const isNamed = typeof plugin === "string" || plugin instanceof URL;
    const entry = isNamed ? String(plugin) : await resolveConfigFile(path);
    if (entry === null) return undefined;
    const digest = await digestOfCode(entry);
    if (!firstSeen.has(entry)) firstSeen.set(entry, digest);
    if (firstSeen.get(entry) !== digest) return undefined;
    code.push(digest);
  }
  const spelled = (key: string, value: unknown): unknown =>
    key === "plugins"
      ? code
      : typeof value === "function" || value instanceof RegExp || value === Infinity
        ? String(value)
        : value;
  return digestOf(JSON.stringify(style, spelled));
}
