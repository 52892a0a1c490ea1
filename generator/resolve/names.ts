import { RESERVED_WORDS } from "../../templates/code/reserved-names.ts";
import { isIdentifier, pascalCase } from "../../templates/code/text.ts";
import type { SourceText } from "../load/source.ts";
import { type Scalar, shown } from "../load/tree.ts";

function objectionTo(name: string): string | undefined {
  if (!isIdentifier(name)) return "it is not a JavaScript identifier";
  if (RESERVED_WORDS.has(name)) return "it is a reserved word in JavaScript or TypeScript";
  if (name === "then") return 'a module that exports "then" is taken for a promise by import()';
  if (name === "__proto__") return "it would set the prototype of the exports in a CommonJS build";
  return undefined;
}

export function checkExportName(source: SourceText, key: Scalar): void {
  const objection = objectionTo(key.text);
  if (objection === undefined) return;
  const proposal = pascalCase(key.text).replace(/^(?![A-Z])/, "My");
  source.report(
    key,
    `${shown(key.text)} cannot be exported: ${objection}. Rename it, for example to "${proposal}".`,
  );
}
