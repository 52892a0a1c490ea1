import { RESERVED_WORDS } from "../../templates/code/reserved-names.ts";
import { isIdentifier, pascalCase } from "../../templates/code/text.ts";
import type { UserExport } from "../../templates/plan/index.ts";
import { type Keyed, readText } from "../load/read.ts";
import type { Positioned, Source } from "../load/source.ts";
import { type Pair, type Scalar, shown } from "../load/tree.ts";

function objectionTo(name: string): string | undefined {
  if (!isIdentifier(name)) return "it is not a JavaScript identifier";
  if (RESERVED_WORDS.has(name)) return "it is a reserved word in JavaScript or TypeScript";
  if (name === "then") return 'a module that exports "then" is taken for a promise by import()';
  if (name === "__proto__") return "it would set the prototype of the exports in a CommonJS build";
  return undefined;
}

export function checkExportName(source: Source, key: Scalar): void {
  const objection = objectionTo(key.text);
  if (objection === undefined) return;
  const proposal = pascalCase(key.text).replace(/^(?![A-Z])/, "My");
  source.report(
    key,
    `${shown(key.text)} cannot be exported: ${objection}. Rename it, for example to "${proposal}".`,
  );
}

/** The export that `name` names in the module that `keys.from` names. */
export function readUserExport(
  source: Source,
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
    from: /^\.\.?(\/|$)/.test(from) ? source.rebase(from, keys.from.value) : from,
    name: exportName,
  };
}
