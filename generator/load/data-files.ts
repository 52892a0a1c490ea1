import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { quietly } from "../common/errors.ts";
import { LIMITS } from "../common/limits.ts";
import { pairsOf, pathIn, type Tree, under } from "./tree.ts";
import { realPathOf } from "../common/paths.ts";
import { follow } from "../project/links.ts";

/** The paths that a schema's containers have under `data`. */
function dataPathsIn(schema: Tree): string[] {
  return pairsOf(under(schema, "containers")).flatMap(({ value }) => {
    const data = under(value, "data");
    return data ? pathIn(under(data, "file") ?? data) : [];
  });
}

/** Those of `candidates` that another names under `data`, and that are therefore no schemas. */
export async function dataAmong(candidates: readonly string[]): Promise<string[]> {
  const named = new Set<string>();
  for (const path of candidates.length > 1 ? candidates : []) {
    // Reading it as a schema reports what goes wrong here.
    const bytes = quietly(() => statSync(path).size <= LIMITS.fileBytes && readFileSync(path));
    // Most schemas need no parsing, nor does the parser need loading. Only a function reads YAML as data.
    const hasRead = bytes && /\bread["']?\s*:/i.test(bytes.toString());
    const suspects = candidates.filter(
      (other) => other !== path && (hasRead || /\.json$/i.test(other)),
    );
    if (!bytes || suspects.length === 0) continue;
    const source = (await import("./decode.ts")).decode(path, bytes);
    const { text } = source;
    const mentioned =
      /containers/i.test(text) && /data/i.test(text)
        ? suspects.filter((other) => text.includes(basename(other)))
        : [];
    if (mentioned.length === 0) continue;
    const tree = (await import("./parse.ts")).parse(source);
    // A broken schema fails the run, and errors about its data would only hide why.
    const data = tree ? dataPathsIn(tree).map((written) => follow(path, written)) : mentioned;
    for (const each of data) named.add(realPathOf(each));
  }
  return named.size > 0 ? candidates.filter((path) => named.has(realPathOf(path))) : [];
}
