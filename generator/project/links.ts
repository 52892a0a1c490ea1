import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { exports } from "resolve.exports";
import { quietly } from "../common/errors.ts";
import { isRelative, realPathOf, withSlashes } from "../common/paths.ts";
import { type Job, stemOf } from "./job.ts";
import { yarnAt } from "./yarn.ts";

// Engines and compilers start a relative path from the real file, and not from a link to it.

const SOURCES = ["", ".ts", ".mts", ".cts", ".tsx", ".js"];

/** An import may name the JavaScript of a TypeScript file. */
const isThere = (path: string): boolean =>
  existsSync(path) || SOURCES.some((extension) => existsSync(stemOf(path) + extension));

/** Where a path that starts with a package's name is installed, whatever the package exports. */
function installedPath(file: string, written: string): string | undefined {
  const yarn = yarnAt(file);
  const paths = yarn
    ? [quietly(() => yarn.resolveToUnqualified(written, file))]
    : createRequire(file)
        .resolve.paths(written)
        ?.map((folder) => join(folder, written));
  return paths?.find((path) => path && existsSync(path));
}

/** Where such a path leads. Few packages export their data files, so those are found too. */
function inPackage(file: string, written: string): string | undefined {
  const [, name, rest] = /^((?:@[^/]*\/)?[^/]*)(.*)/.exec(written) ?? [];
  const manifest = installedPath(file, `${name}/package.json`);
  // `require` does not see what is exported only under "import".
  const [target] =
    quietly(() => exports(JSON.parse(readFileSync(manifest ?? "", "utf8")), `.${rest}`)) ?? [];
  const exported = manifest && target && join(manifest, "..", target);
  if (exported && existsSync(exported)) return exported;
  const installed = installedPath(file, written);
  const required = quietly(() => createRequire(file).resolve(written));
  // The way through the links holds no version.
  return installed && (!required || realPathOf(installed) === required) ? installed : required;
}

/**
 * What the path `written` in the schema at `file` means. The way through the links is kept where
 * it leads to the same place, since a store's real paths hold versions, and where only it leads anywhere.
 */
export function follow(file: string, written: string): string {
  const linked = resolve(dirname(file), written);
  const real = resolve(dirname(realPathOf(file)), written);
  if (!/^[./]/.test(written) && !existsSync(linked) && !existsSync(real))
    return inPackage(realPathOf(file), written) ?? linked;
  return realPathOf(linked) === realPathOf(real) || (isThere(linked) && !isThere(real))
    ? linked
    : real;
}

/** The other file that `written` could mean, if there is one both beside a link and beside the real schema. */
function rivalOf(file: string, written: string): string | undefined {
  const linked = resolve(dirname(file), written);
  return follow(file, written) !== linked && isThere(linked) ? linked : undefined;
}

/** A relative path to `target` that holds for the real `file`. */
function wayFrom(file: string, target: string): string {
  const folder = realPathOf(dirname(file));
  const way = relative(dirname(file), target);
  return realPathOf(resolve(folder, way)) === realPathOf(target)
    ? way
    : relative(folder, realPathOf(target));
}

/** What a relative path in a schema was taken to mean. */
export interface Link {
  readonly file: string;
  readonly written: string;
  readonly path: string;
  readonly rival: string | undefined;
}

export const linkOf = (file: string, written: string): Link => ({
  file,
  written,
  path: follow(file, written),
  rival: rivalOf(file, written),
});

/** How the module at `job.module` imports what the schema calls `from`. */
export function importPath({ schema, module }: Job, from: string): string {
  if (!isRelative(from)) return from;
  const path = withSlashes(wayFrom(module, resolve(dirname(schema), from)));
  return /^\.\.(\/|$)/.test(path) ? path : `./${path}`;
}
