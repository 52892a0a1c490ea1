import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { ts } from "ts-morph";
import { ancestorsOf, packageOf, realPathOf } from "../common/paths.ts";
import type { TextFile } from "./needs.ts";

// What lies around the program on the disk, read as text.

export const isComponent = (path: string): boolean => /\.(vue|svelte|astro|mdx|html?)$/.test(path);

const isPage = (path: string): boolean => /\.html?$/.test(path);

const SCRIPT = /(?<=<script\b[^>]*>)[^]*?(?=<\/script)|(?<=\s)on[^\s=<>]+=(?:"[^"]*"|'[^']*')/gi;

/** Those of a template such as Angular's. */
const BINDING =
  /\{\{[^]*?\}\}|(?<=\s)(?:[vx]-|[[(*@:])[^\s=<>]+=(?:"[^"]*"|'[^']*')|@(?:if|else if|for|switch|let)\b.*/i;

const PAGE_CODE = new RegExp(`(${SCRIPT.source}|${BINDING.source})`, "i");

/** Whether it is a page whose code is all in scripts and handlers. */
export const hasOnlyScripts = ({ fileName, text }: TextFile): boolean =>
  isPage(fileName) && !BINDING.test(text.replace(SCRIPT, ""));

export const readText = (fileName: string): TextFile => ({
  fileName,
  text: ts.sys.readFile(fileName) ?? "",
});

/** What is no code in a page is blanked, so that the rest keeps its places. */
export function codeOf(file: TextFile): TextFile {
  if (!isPage(file.fileName)) return file;
  const parts = file.text.split(PAGE_CODE);
  return {
    ...file,
    text: parts.map((part, at) => (at % 2 ? part : part.replace(/./g, " "))).join(""),
  };
}

function manifestIn(folder: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trim()) as object) };
  } catch {
    return {};
  }
}

/** All the code of the workspace that `cwd` lies in, or else of its package. */
export function codeAround(cwd: string): string[] {
  const isWorkspace = (folder: string): boolean =>
    "workspaces" in manifestIn(folder) || existsSync(join(folder, "pnpm-workspace.yaml"));
  const inside = join(cwd, "_");
  return globSync("**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro,mdx,html,htm}", {
    cwd: realPathOf(ancestorsOf(inside).find(isWorkspace) ?? packageOf(inside) ?? cwd),
    absolute: true,
    dot: true,
    followSymbolicLinks: false,
    ignore: ["**/{node_modules,.git,.yarn,.cache,.next,.venv}", "**/.pnp.*"],
  })
    .map((path) => resolve(path))
    .sort();
}

/** The paths of code by which others import the package in `folder`. */
export function entriesOf(folder: string): string[] {
  const pathsIn = (value: unknown): string[] =>
    typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(pathsIn);
  const { exports, main, module, browser } = manifestIn(folder);
  return pathsIn([exports, main, module, browser]).filter(
    (path) => !/\.(?![cm]?[jt]sx?$)\w+$/.test(path),
  );
}

/** Whether `name`, imported in `path`, is a module of the platform or of somebody else's package. */
export function isThirdParty(name: string, path: string): boolean {
  if (isBuiltin(name) || /^\w+:/.test(name)) return true;
  const first = name.split("/", name.startsWith("@") ? 2 : 1).join("/");
  const installed = ancestorsOf(path)
    .map((folder) => join(folder, "node_modules", first))
    .find((folder) => existsSync(folder));
  // A package of the workspace is a link that leads out of `node_modules`.
  if (installed) return /[\\/]node_modules[\\/]/.test(realPathOf(installed));
  return Object.entries(manifestIn(packageOf(path) ?? dirname(path))).some(
    ([key, names]) =>
      /dependencies$/i.test(key) &&
      /^(npm:|[\^~<>=\d])/.test(String(Reflect.get(Object(names), first))),
  );
}

/** The modules that a file imports by name, each with its position. */
export const importsOf = ({ fileName, text }: TextFile): [name: string, position: number][] =>
  isComponent(fileName)
    ? Array.from(text.matchAll(/\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)/g), (found) => [
        found[1] ?? "",
        found.index,
      ])
    : ts
        .preProcessFile(text, true, true)
        .importedFiles.map(({ fileName: name, pos }) => [name, pos]);
