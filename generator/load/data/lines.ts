import type { Positioned, SourceText } from "../source.ts";
import { type Scalar, shown } from "../tree.ts";

/** What the schema says of a file's lines and cells. Where it is silent, what could mean two things is refused. */
export interface TextRules {
  readonly comment?: string | false;
  readonly missing?: readonly string[];
  readonly trim?: boolean;
}

/** What `line` starts with, if it is a comment or looks like one. */
export function commentMarkOf(line: string, { comment, trim }: TextRules): string | undefined {
  const starts = (mark: string): boolean =>
    line.startsWith(mark) || (trim === true && line.replace(/^ +/, "").startsWith(mark));
  return (comment === undefined ? ["#", "//"] : comment ? [comment] : []).find(starts);
}

export const refuseComment = (source: SourceText, line: Positioned, mark: string): undefined =>
  source.reportOnce(
    line,
    `this line may be a comment. Under "data", give comment: ${shown(mark)} to skip such lines, or comment: false to keep them.`,
  );

/** Whether a cell is spelled as one that has no value. */
export function isMissing(source: SourceText, cell: Scalar, { missing }: TextRules): boolean {
  if (missing) return missing.includes(cell.text);
  if (cell.text !== "\\N") return false;
  source.reportOnce(
    cell,
    `databases write \\N for no value. Under "data", give missing: ['\\N'] if it means that, or missing: [] if it is text.`,
  );
  return true;
}

/** Calls `visit` with each line that is neither blank nor a comment. */
export function eachLine(
  source: SourceText,
  rules: TextRules,
  visit: (line: Scalar) => void,
): void {
  for (const { 0: line, index: offset } of source.text.matchAll(/[^\r\n]+/g)) {
    const text = rules.trim ? line.trim() : line;
    const mark = commentMarkOf(line, rules) ?? (rules.trim && commentMarkOf(text, rules));
    if (mark && rules.comment === undefined) refuseComment(source, { offset }, mark);
    if (!mark && (rules.trim === false || /[^ \t]/.test(text)))
      visit({ kind: "scalar", text, quoted: false, offset });
  }
}
