import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { layoutOf } from "../../load/data/csv-layout.ts";
import { readCsvRows } from "../../load/data/csv-rows.ts";
import { CsvFile } from "../../load/data/csv.ts";
import { DecimalMarks } from "../../load/data/decimal-marks.ts";
import { parseJson } from "../../load/data/json.ts";
import { eachLine, isMissing } from "../../load/data/lines.ts";
import type { SourceText } from "../../load/source.ts";
import type { Scalar, Tree } from "../../load/tree.ts";
import type { Format, FormatSettings } from "./data-settings.ts";
import type { FieldTally } from "./field-tally.ts";
import { JsonItems } from "./json-items.ts";
import type { OnEntry, ParseContext } from "./parse-context.ts";
import { entryOfRow } from "./rows.ts";
import { mayBe } from "./values.ts";

type EachEntry = (
  file: { source: SourceText; tally: FieldTally },
  settings: FormatSettings,
  plan: TablePlan,
  visit: OnEntry,
) => void;

const csv: EachEntry = ({ source, tally }, settings, plan, visit) => {
  const file = new CsvFile(source, settings);
  const layout = layoutOf(file);
  if (!layout) return;
  const decimals = layout.separator === "," ? undefined : new DecimalMarks();
  const context: ParseContext = { source, tally, notation: "cells", decimals };
  readCsvRows(file, layout, (row, cells) => visit(entryOfRow(plan, row, cells), context));
  decimals?.settle(source);
};

const keepsSpaces = ({ kind, identity }: TypePlan): boolean =>
  kind === "string" && !(identity?.kind === "text" && identity.steps.includes("trimmed"));

/** Skipping one before the last element would part the ids from the numbers of the lines. */
function refuseBlankLine(source: SourceText, { trim }: FormatSettings): void {
  const blank = trim === false ? "" : trim ? "[^\\S\\r\\n]*" : "[ \\t]*";
  const offset = source.text.search(new RegExp(`(?<=^|\\n|\\r(?!\\n))${blank}[\\r\\n]`));
  const element = trim === false ? /[^\r\n]/ : /\S/;
  if (offset >= 0 && element.test(source.text.slice(offset)))
    source.report(
      { offset },
      'this line is blank, so the ids after it are in doubt. Remove it, or keep a line of spaces with trim: false under "data".',
    );
}

const lines: EachEntry = ({ source, tally }, settings, plan, visit) => {
  const decimals = new DecimalMarks();
  const context: ParseContext = { source, tally, notation: "cells", decimals };
  const doubtsSpaces = settings.trim === undefined && mayBe(plan.key, keepsSpaces);
  if (plan.kind === "interner") refuseBlankLine(source, settings);
  eachLine(source, settings, (line) => {
    const space =
      doubtsSpaces && line.text.trim() ? line.text.search(/^[\p{Zs}\t]|[\p{Zs}\t]$/u) : -1;
    if (space >= 0)
      source.reportOnce(
        { offset: line.offset + space },
        'this line has spaces around it. Under "data", give trim: true to remove them, or trim: false to keep them.',
      );
    else visit({ key: isMissing(source, line, settings) ? { ...line, text: "" } : line }, context);
  });
  decimals.settle(source);
};

const json =
  (hasLines: boolean): EachEntry =>
  ({ source, tally }, settings, plan, visit) => {
    const items = new JsonItems(source, settings, plan, tally);
    const context: ParseContext = { source, tally, notation: "json" };
    const onItem = (item: Tree, name?: Scalar): void => {
      const entry = items.entryOf(item, name);
      if (entry) visit(entry, context);
    };
    if (hasLines)
      eachLine(source, settings, ({ text, offset }) => {
        const item = parseJson(source, { text, offsetOf: (position) => offset + position });
        if (item) onItem(item);
      });
    else if (/\S/.test(source.text))
      parseJson(source, { text: source.text, offsetOf: (position) => position }, onItem);
  };

/** How to go over the entries of a data file. */
export const EACH_ENTRY: Readonly<Record<Format, EachEntry>> = {
  csv,
  lines,
  json: json(false),
  jsonl: json(true),
};
