import { type Code, code, Data, join, nth } from "../../code/code.ts";
import { type Field, runtime, runtimeIn, setup } from "../../code/declarations.ts";
import { instance } from "../../code/members.ts";
import { pascalCase } from "../../code/text.ts";
import type { Column, Encoded } from "../../plan/index.ts";
import { digitCount, digitsIn, LITERAL_LENGTH } from "../../runtime/columns/digits.ts";

const READERS: Readonly<Record<Encoded["encoding"], Code>> = {
  fixedWidth: runtime("columns/fixed", "fixedWidth"),
  Varints: code`new ${runtime("columns/varints", "Varints")}`,
  variableWidth: runtime("columns/varints", "variableWidth"),
  bySteps: runtime("columns/steps", "bySteps"),
  byCodes: runtime("columns/codes", "byCodes"),
  scaled: runtime("columns/decimals", "scaled"),
  roundedToFloat32: runtime("columns/decimals", "roundedToFloat32"),
  spelledOut: runtime("columns/decimals", "spelledOut"),
  phraseTable: runtime("columns/phrases", "phraseTable"),
  sharedStarts: runtime("columns/texts", "sharedStarts"),
};

const columnClass = runtimeIn("columns/unpacking");

const CLASSES: Readonly<Record<Column["holds"], Code>> = {
  numbers: columnClass("NumberColumn"),
  flags: columnClass("NumberColumn"),
  strings: columnClass("TextColumn"),
  bytes: runtime("columns/spans", "BytesColumn"),
};

/** Starts a line that stands for a literal until the module is formatted. Text from a schema never starts a line. */
export const DIGITS_MARK = "// monocon puts digits here: ";

/** The table that has the columns. */
export interface Owner {
  readonly name: string;
  readonly title: string;
  readonly columns: readonly Column[];
}

/** The field that reads a column. Its digits are printed only if some member uses it. */
export function columnField({ name, title, columns }: Owner, at: number, noun: string): Field {
  const { holds, size, encoded } = nth(columns, at);
  const marks = Array.from(
    { length: Math.ceil(digitCount(encoded) / LITERAL_LENGTH) },
    (_, literal) => new Data(`"\\\n${DIGITS_MARK}${name} ${at} ${literal}\\\n"`),
  );
  const literals =
    marks.length === 0
      ? code`[]`
      : setup(
          `digitsOf${title}${pascalCase(noun)}`,
          (own) => code`const ${own} = [${join(marks)}];`,
        );
  const runs = digitsIn(encoded);
  const startOf = (run: Uint8Array): number =>
    runs.slice(0, runs.indexOf(run)).reduce((sum, { length }) => sum + length, 0);
  const argumentsOf = ({ digits, parameters }: Encoded): Code =>
    join([
      ...(digits ? [literals, startOf(digits)] : []),
      ...parameters.map((each) => (typeof each === "number" ? each : reader(each))),
    ]);
  const reader = (part: Encoded): Code => code`${READERS[part.encoding]}(${argumentsOf(part)})`;
  const [type, source] =
    holds === "strings" && encoded.encoding === "byCodes"
      ? [columnClass("CodedColumn"), argumentsOf(encoded)]
      : [CLASSES[holds], reader(encoded)];
  return { ...instance(`${noun}Column`, type, join([size, source])), is: ["readonly"] };
}
