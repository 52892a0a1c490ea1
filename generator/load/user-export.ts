import { isIdentifier } from "../../templates/code/text.ts";
import type { UserExport } from "../../templates/plan/index.ts";
import { isRelative } from "../common/paths.ts";
import { type Keyed, readText } from "./read.ts";
import type { Positioned, SourceText } from "./source.ts";
import { type Pair, pathIn, shown, type Tree } from "./tree.ts";

/** A `from` as the schema that is being generated would write it. */
function rebased(source: SourceText, from: Tree): string {
  const written = pathIn(from);
  return isRelative(written) ? source.rebase(written, from) : written;
}

/** The export that `name` names in the module that `keys.from` names. */
export function readUserExport(
  source: SourceText,
  owner: Positioned,
  keys: Keyed<"from">,
  name: Pair | undefined,
): UserExport | undefined {
  if (!keys.from)
    return source.report(
      owner,
      '"from" is missing. Say which module exports it, as in "from: ./keys.js".',
    );
  if (!name)
    return source.report(owner, '"name" is missing. Say which export of the module is meant.');
  const from = readText(source, keys.from.value, '"from"')?.trim().replaceAll("\\", "/");
  const exportName = readText(source, name.value, `"${name.key.text}"`)?.trim();
  if (from === undefined || exportName === undefined) return undefined;
  if (/^($|\/|[a-z]:\/|file:)/i.test(from)) {
    return source.report(
      keys.from.value,
      '"from" must be a package name or a path relative to this file, such as ./keys.js.',
    );
  }
  if (!isIdentifier(exportName)) {
    return source.report(
      name.value,
      `${shown(exportName)} is not the name of an export. Code is imported, never pasted: export it from the module and give its name.`,
    );
  }
  return {
    from: rebased(source, keys.from.value),
    name: exportName,
  };
}
