import type { TablePlan } from "../../../templates/plan/index.ts";
import { layoutOf } from "../../load/data/csv-layout.ts";
import { readCsvRows } from "../../load/data/csv-rows.ts";
import { DecimalMarks } from "../../load/data/decimal-marks.ts";
import { parseJson } from "../../load/data/json.ts";
import { eachLine } from "../../load/data/lines.ts";
import type { Source } from "../../load/source.ts";
import type { Scalar, Tree } from "../../load/tree.ts";
import type { DataSettings, Format } from "./data-settings.ts";
import { JsonItems } from "./json-items.ts";
import type { OnEntry, Reading } from "./reading.ts";
import { entryOfRow } from "./rows.ts";

type EachEntry = (source: Source, settings: DataSettings, plan: TablePlan, visit: OnEntry) => void;

const csv: EachEntry = (source, settings, plan, visit) => {
  const { columns, hasHeader } = settings;
  const layout = layoutOf(source, columns, settings);
  if (!layout) return;
  const decimals = layout.separator === "," ? undefined : new DecimalMarks();
  const reading: Reading = { source, notation: "cells", decimals };
  readCsvRows(source, layout, columns, hasHeader, (row, cells) =>
    visit(entryOfRow(plan, row, cells), reading),
  );
  decimals?.settle(source);
};

const lines: EachEntry = (source, _settings, { key: type }, visit) => {
  const decimals = new DecimalMarks();
  const reading: Reading = { source, notation: "cells", decimals };
  const isTrimmed = type.identity?.kind === "text" && type.identity.steps.includes("trimmed");
  const offset = type.kind === "string" && !isTrimmed ? source.text.search(/(?<=\S)[ \t]+$/m) : -1;
  if (offset >= 0)
    source.warn(
      { offset },
      'this line ends with a space, which is part of its element. Remove it, or give the identity "trimmed".',
    );
  eachLine(source, (key) => visit({ key }, reading));
  decimals.settle(source);
};

const json =
  (hasLines: boolean): EachEntry =>
  (source, settings, plan, visit) => {
    const items = new JsonItems(source, settings, plan);
    const reading: Reading = { source, notation: "json" };
    const onItem = (item: Tree, name?: Scalar): void => {
      const entry = items.entryOf(item, name);
      if (entry) visit(entry, reading);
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
