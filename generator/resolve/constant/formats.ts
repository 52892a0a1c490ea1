import type { TablePlan } from "../../../templates/plan/index.ts";
import { layoutOf } from "../../load/data/csv-layout.ts";
import { readCsvRows } from "../../load/data/csv-rows.ts";
import { DecimalMarks } from "../../load/data/decimal-marks.ts";
import { parseJson } from "../../load/data/json.ts";
import { eachLine } from "../../load/data/lines.ts";
import type { SourceText } from "../../load/source.ts";
import type { Scalar, Tree } from "../../load/tree.ts";
import type { DataSettings, Format } from "./data-settings.ts";
import { JsonItems } from "./json-items.ts";
import type { OnEntry, ParseContext } from "./parse-context.ts";
import { entryOfRow } from "./rows.ts";

type EachEntry = (
  source: SourceText,
  settings: DataSettings,
  plan: TablePlan,
  visit: OnEntry,
) => void;

const csv: EachEntry = (source, settings, plan, visit) => {
  const { columns, hasHeader } = settings;
  const layout = layoutOf(source, columns, settings);
  if (!layout) return;
  const decimals = layout.separator === "," ? undefined : new DecimalMarks();
  const context: ParseContext = { source, notation: "cells", decimals };
  readCsvRows(source, layout, columns, hasHeader, (row, cells) =>
    visit(entryOfRow(plan, row, cells), context),
  );
  decimals?.settle(source);
};

const lines: EachEntry = (source, _settings, { key: type }, visit) => {
  const decimals = new DecimalMarks();
  const context: ParseContext = { source, notation: "cells", decimals };
  const isTrimmed = type.identity?.kind === "text" && type.identity.steps.includes("trimmed");
  const offset = type.kind === "string" && !isTrimmed ? source.text.search(/(?<=\S)[ \t]+$/m) : -1;
  if (offset >= 0)
    source.warn(
      { offset },
      'this line ends with a space, which is part of its element. Remove it, or give the identity "trimmed".',
    );
  eachLine(source, (key) => visit({ key }, context));
  decimals.settle(source);
};

const json =
  (hasLines: boolean): EachEntry =>
  (source, settings, plan, visit) => {
    const items = new JsonItems(source, settings, plan);
    const context: ParseContext = { source, notation: "json" };
    const onItem = (item: Tree, name?: Scalar): void => {
      const entry = items.entryOf(item, name);
      if (entry) visit(entry, context);
    };
    if (hasLines)
      eachLine(source, ({ text, offset }) => {
        const item = parseJson(source, { text, offsetOf: (position) => offset + position });
        if (item) onItem(item);
      });
    else if (/\S/.test(source.text))
      parseJson(source, { text: source.text, offsetOf: (position) => position }, onItem);
    items.warnOfUnseen();
  };

/** How to go over the entries of a data file. */
export const EACH_ENTRY: Readonly<Record<Format, EachEntry>> = {
  csv,
  lines,
  json: json(false),
  jsonl: json(true),
};
