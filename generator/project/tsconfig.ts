import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import type { Problem } from "../common/errors.ts";
import { ancestorsOf, displayed } from "../common/paths.ts";
import type { Job } from "./job.ts";

/** Loaded only where there is a tsconfig, since a run with nothing to do must be quick. */
const library = (): typeof GetTsconfig =>
  createRequire(import.meta.url)("get-tsconfig") as typeof GetTsconfig;

/** The projects that the tsconfig at `path` stands for: itself, then those that it refers to. */
function projectsOf(path: string, seen = new Set<string>()): GetTsconfig.TsConfigResult[] {
  if (seen.size === seen.add(path).size) return [];
  try {
    const config = library().parseTsconfig(path);
    const referred = (config.references ?? []).flatMap((reference) => {
      const other = resolve(dirname(path), reference.path);
      return projectsOf(other.endsWith(".json") ? other : join(other, "tsconfig.json"), seen);
    });
    return [{ path, config }, ...referred];
  } catch {
    // A broken one is the compiler's to report.
    return [];
  }
}

/** Whether the tsconfig at `path` compiles `file` without its being imported. */
export const listsFile = (path: string, file: string): boolean =>
  projectsOf(path)
    .slice(0, 1)
    .some((project) => library().createFilesMatcher(project)(file));

/** Before version 6, the compiler's own default is ES5. */
function defaultTarget(tsconfig: string): string | undefined {
  try {
    const manifest = createRequire(tsconfig).resolve("typescript/package.json");
    const { version } = JSON.parse(readFileSync(manifest, "utf8")) as { version: string };
    return Number.parseInt(version) < 6 ? "ES5" : undefined;
  } catch {
    return undefined;
  }
}

/** The tsconfig that compiles `module` and its target, if that is older than ES2022. */
export function olderTsconfig(module: string): { path: string; target: string } | undefined {
  const nearest = ancestorsOf(module)
    .map((folder) => join(folder, "tsconfig.json"))
    .find((each) => existsSync(each));
  const all = nearest === undefined ? [] : projectsOf(nearest);
  const compiling = all.filter(
    ({ config }) => config.files?.length !== 0 || config.include?.length,
  );
  const listing = compiling.filter((project) => library().createFilesMatcher(project)(module));
  // A module that no project lists is compiled by whichever imports it.
  return (listing.length > 0 ? listing : compiling).flatMap(({ path, config }) => {
    const {
      target = defaultTarget(path),
      noEmit,
      emitDeclarationOnly,
    } = config.compilerOptions ?? {};
    const isOlder =
      /^es([356]|201\d|202[01])$/i.test(target ?? "") && !noEmit && !emitDeclarationOnly;
    return isOlder && target ? { path, target: target.toUpperCase() } : [];
  })[0];
}

/** For a schema that has classes and names no target. */
export function targetWarnings({ schema, module, declarations }: Job, cwd: string): Problem[] {
  const older = declarations === undefined && olderTsconfig(module);
  if (!older) return [];
  const message = `${displayed(cwd, older.path)} compiles to ${older.target}, which halves the speed of private fields. Write "target: es2020" at the top of this schema, or "target: es2022" to say that you mean it.`;
  return [{ file: displayed(cwd, schema), line: 1, column: 1, message }];
}
