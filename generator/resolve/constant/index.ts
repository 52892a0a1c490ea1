import type { ConstantPlan, TablePlan } from "../../../templates/plan/index.ts";
import { imageLimit } from "../../../templates/runtime/image/writer.ts";
import { obstacleToLayout } from "../../../templates/storage/read-only.ts";
import { messageOf } from "../../common/errors.ts";
import type { SourceText } from "../../load/source.ts";
import type { Pair } from "../../load/tree.ts";
import { progress } from "../../common/progress.ts";
import { Collector } from "./collector.ts";
import type { DataAccess } from "./data-access.ts";
import { type DataSettings, type FormatSettings, readDataSettings } from "./data-settings.ts";
import { destinationOf, TooManyRows } from "./destinations.ts";
import { FieldTally } from "./field-tally.ts";
import { EACH_ENTRY } from "./formats.ts";
import { eachInlineEntry } from "./inline.ts";
import { readRows } from "./read/index.ts";

type FileSettings = DataSettings & FormatSettings;

const ROWS_BETWEEN_REPORTS = 4096;

/** Where a line is a row, counting them refuses a file that is far too long before it is read. */
function hasMoreRows({ text }: SourceText, settings: FileSettings, most: number): boolean {
  const { format, duplicates, comment } = settings;
  if (format === "json" || duplicates !== "error" || comment) return false;
  if (format === "csv" && text.includes('"')) return false;
  const starts = /^[^\s,;|#/]/gm;
  let count = 0;
  // A header and a title are no rows.
  while (text.length > most && starts.test(text)) if (++count > most + 100) return true;
  return false;
}

/** Fills `collected` from a data file, and tells whether all of it could be read. */
function readFile(
  settings: FileSettings,
  plan: TablePlan,
  collected: Collector,
  data: DataAccess,
): boolean {
  const opened = data.open(settings.file);
  const source = opened && data.textOf(opened);
  if (!source || source.failed) return false;
  const { mostRows } = destinationOf(plan);
  if (hasMoreRows(source, settings, mostRows)) throw new TooManyRows();
  const tally = new FieldTally(settings.leftOut);
  let count = 0;
  EACH_ENTRY[settings.format]({ source, tally }, settings, plan, (entry, context) => {
    collected.add(entry, context);
    if (collected.size > mostRows) throw new TooManyRows();
    if (++count % ROWS_BETWEEN_REPORTS === 0)
      progress.emit("step", `reading ${source.file}`, entry.key.offset / source.text.length);
  });
  // A row that was refused may have the field.
  if (!source.failed) tally.settle(source);
  if (count === 0 && !source.failed)
    source.report({ offset: 0 }, "the file has no rows, and a constant table needs one or more.");
  return !source.failed;
}

/** Reads a constant table's `entries` or `data`, and lays it out. */
export function readConstant(
  source: SourceText,
  { key: { text: key }, value: tree }: Pair,
  plan: TablePlan,
  data: DataAccess,
): ConstantPlan | undefined {
  // Its storage has refused it.
  if (obstacleToLayout(plan)) return undefined;
  const isData = key.trim().toLowerCase() === "data";
  const settings = isData ? readDataSettings(source, tree, plan) : undefined;
  if (isData && !settings) return undefined;
  const [{ isStreamed, layOut, limit }, { keepsEntries }] = [destinationOf(plan), data];
  const collected = new Collector(plan, settings?.duplicates ?? "error", {
    isStreamed,
    keepsEntries,
  });
  try {
    if (!settings)
      eachInlineEntry(source, tree, plan, (entry, context) => collected.add(entry, context));
    const isWhole =
      !settings ||
      ("read" in settings
        ? readRows(source, settings, plan, collected, data)
        : readFile(settings, plan, collected, data));
    if (!isWhole || source.failed) return undefined;
    const { keys, values, size } = collected;
    const rows = layOut(plan, collected);
    if (rows) return { size, rows, entries: keepsEntries ? { keys, values } : undefined };
  } catch (error) {
    if (!(error instanceof TooManyRows) && !messageOf(error).endsWith(imageLimit)) throw error;
  } finally {
    progress.emit("step", "", 1);
  }
  return source.report(tree, limit);
}
