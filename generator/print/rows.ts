import { unitEscapes } from "../../templates/code/text.ts";
import { CHUNK_MARK } from "../../templates/cores/constant/text.ts";
import type { ModulePlan } from "../../templates/plan/index.ts";
import { constantOf } from "../../templates/plan/queries.ts";

// The rows of a large table go into a module last, so that no compiler and no formatter has to read them. Each
// has a line of its own, for the sake of diffs. A template would allow that too, but engines read one more slowly.

const MARKS = new RegExp(String.raw`(["'])\\(\r\n|\r|\n)${CHUNK_MARK}(.+) (\d+)\\\2\1`, "g");

/** What would hide from a reviewer. A line that starts with a slash could pass for a directive, such as a source map's. */
const HIDDEN = /[^\P{Cc}\t\n]|[\p{Cf}\p{Cs}]|[^\P{Z} ]|^\//gmu;

/** The literal as prettier would leave it: in the `preferred` quotes, unless the others need fewer escapes. */
function literalOf(lines: string, preferred: string, lineEnd: string): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = lines.split(preferred).length > lines.split(other).length ? other : preferred;
  const escaped = lines
    .replaceAll("\\", "\\\\")
    .replaceAll(quote, `\\${quote}`)
    .replace(HIDDEN, unitEscapes)
    .replaceAll("\n", `\\n\\${lineEnd}`);
  return `${quote}\\${lineEnd}${escaped}${quote}`;
}

/** `text` with the rows of `plan` in place of their marks. */
export const withRows = (text: string, { containers }: ModulePlan): string =>
  text.replace(MARKS, (_, quote: string, lineEnd: string, name: string, chunk: string) => {
    const table = containers.find((plan) => plan.name === name);
    const rows = table && constantOf(table)?.rows;
    const lines = rows?.kind === "text" ? rows.chunks[Number(chunk)] : undefined;
    if (lines === undefined) throw new Error(`${name} has no rows for a mark.`);
    return literalOf(lines, quote, lineEnd);
  });
