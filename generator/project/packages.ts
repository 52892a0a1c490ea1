import { readFileSync } from "node:fs";
import { join } from "node:path";
import { quietly } from "../common/errors.ts";
import { manifestOf, packageOf } from "../common/paths.ts";
import { type FileRead, fileRead, type Inputs } from "./inputs.ts";
import { type Link, linkOf } from "./links.ts";

/**
 * The manifests of the packages that these files belong to, as each of them finds the others. An upgrade may
 * leave the old files in a store, and change only where the package's name leads.
 */
export function packagesOf(files: readonly FileRead[]): Pick<Inputs, "reads" | "links"> {
  const manifests = new Set(
    files.flatMap(({ realPath }) => {
      const folder = packageOf(realPath);
      return manifestOf(realPath) ?? (folder === undefined ? [] : join(folder, "package.json"));
    }),
  );
  const names = [...manifests].flatMap(
    (path) => quietly(() => JSON.parse(readFileSync(path, "utf8")).name as string) ?? [],
  );
  const links = new Map<string, Link>();
  for (const file of manifests)
    for (const link of names.map((name) => linkOf(file, `${name}/package.json`)))
      links.set(link.path, link);
  const reads = [...new Set([...manifests, ...links.keys()])].flatMap(
    (path) => quietly(() => fileRead(path, readFileSync(path))) ?? [],
  );
  return { reads, links: [...links.values()] };
}
