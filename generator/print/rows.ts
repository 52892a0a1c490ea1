import { DIGITS_MARK } from "../../templates/cores/constant/columns.ts";
import type { Encoded, ModulePlan } from "../../templates/plan/index.ts";
import { constantOf } from "../../templates/plan/queries.ts";
import { digitsIn, LITERAL_LENGTH, unitOfDigit } from "../../templates/runtime/columns/digits.ts";

// The digits of a large table go into a module last, so that no compiler and no formatter has to read them.

const MARKS = new RegExp(String.raw`^${DIGITS_MARK}(.+) (\d+) (\d+)(\\(?:\r\n|\r|\n))`, "gm");

/** Editors stumble over much longer lines. */
const LINE_LENGTH = 2048;

/** The lines of a column's literal with this number. */
function linesOf(column: Encoded, literal: number): string[] {
  let skipped = literal * LITERAL_LENGTH;
  const units = Buffer.concat(
    digitsIn(column).map((run) => {
      const share = run.subarray(Math.max(skipped, 0), Math.max(skipped + LITERAL_LENGTH, 0));
      skipped -= run.length;
      return share;
    }),
  );
  for (let at = 0; at < units.length; at++) units[at] = unitOfDigit(units[at] ?? 0);
  return Array.from({ length: Math.ceil(units.length / LINE_LENGTH) }, (_, line) =>
    units.toString("latin1", line * LINE_LENGTH, (line + 1) * LINE_LENGTH),
  );
}

/** `text` with the digits of `plan` in place of their marks. */
export const withRows = (text: string, { containers }: ModulePlan): string =>
  text.replace(MARKS, (_, name: string, column: string, literal: string, lineEnd: string) => {
    const table = containers.find((plan) => plan.name === name);
    const rows = table && constantOf(table)?.rows;
    const found = rows?.kind === "columns" ? rows.columns[Number(column)] : undefined;
    if (!found) throw new Error(`${name} has no column for a mark.`);
    return linesOf(found.encoded, Number(literal)).join(lineEnd) + lineEnd;
  });
