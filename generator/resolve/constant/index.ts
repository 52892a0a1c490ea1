import type { ConstantPlan, TablePlan } from "../../../templates/plan/index.ts";
import { imageLimit } from "../../../templates/runtime/image/writer.ts";
import { obstacleToLayout } from "../../../templates/storage/read-only.ts";
import { messageOf } from "../../common/errors.ts";
import type { SourceText } from "../../load/source.ts";
import type { Pair, Tree } from "../../load/tree.ts";
import { progress } from "../../common/progress.ts";
import { Collector } from "./collector.ts";
import { type DataSettings, readDataSettings } from "./data-settings.ts";
import { destinationOf } from "./destinations.ts";
import { EACH_ENTRY } from "./formats.ts";
import { eachInlineEntry } from "./inline.ts";

/** How a constant table gets at what lies outside its schema. */
export interface DataAccess {
  /** The text of the data file that `path` names, or undefined after a report. */
  open(path: Tree): SourceText | undefined;
  /** Whether the plan is to have the entries themselves, to verify a table against. */
  readonly keepsEntries: boolean;
}

const ROWS_BETWEEN_REPORTS = 4096;

/** Ends the reading of a file that has more rows than its table can hold. */
class TooManyRows extends Error {}

/** Where a line is a row, counting them refuses a file that is far too long before it is read. */
function hasMoreRows(
  { text }: SourceText,
  { format, duplicates }: DataSettings,
  most: number,
): boolean {
  if (format === "json" || duplicates !== "error" || (format === "csv" && text.includes('"')))
    return false;
  const starts = /^[^\s,;|]/gm;
  let count = 0;
  // A header and a title are no rows.
  while (text.length > most && starts.test(text)) if (++count > most + 100) return true;
  return false;
}

/** Fills `collected` from a data file, and tells whether all of it could be read. */
function readData(
  file: SourceText,
  settings: DataSettings,
  plan: TablePlan,
  collected: Collector,
): boolean {
  const { mostRows } = destinationOf(plan);
  if (hasMoreRows(file, settings, mostRows)) throw new TooManyRows();
  let count = 0;
  EACH_ENTRY[settings.format](file, settings, plan, (entry, context) => {
    collected.add(entry, context);
    if (collected.writer.size > mostRows) throw new TooManyRows();
    if (++count % ROWS_BETWEEN_REPORTS === 0)
      progress.emit("step", `reading ${file.file}`, entry.key.offset / file.text.length);
  });
  if (count === 0 && !file.failed)
    file.report({ offset: 0 }, "the file has no rows, and a constant table needs one or more.");
  return !file.failed;
}

/** Reads a constant table's `entries` or `data`, and lays it out. */
export function readConstant(
  source: SourceText,
  { key: { text: key }, value: tree }: Pair,
  plan: TablePlan,
  { open, keepsEntries }: DataAccess,
): ConstantPlan | undefined {
  // Its storage has refused it.
  if (obstacleToLayout(plan)) return undefined;
  const isData = key.trim().toLowerCase() === "data";
  const settings = isData ? readDataSettings(source, tree, plan) : undefined;
  const file = settings && open(settings.file);
  if (isData && (!file || file.failed)) return undefined;
  const { isImage, layOut, limit } = destinationOf(plan);
  const collected = new Collector(plan, settings?.duplicates ?? "error", { isImage, keepsEntries });
  try {
    if (!settings || !file)
      eachInlineEntry(source, tree, plan, (entry, context) => collected.add(entry, context));
    else if (!readData(file, settings, plan, collected)) return undefined;
    if (source.failed) return undefined;
    const { keys, values, writer } = collected;
    const rows = layOut(plan, collected);
    if (rows)
      return { size: writer.size, rows, entries: keepsEntries ? { keys, values } : undefined };
  } catch (error) {
    if (!(error instanceof TooManyRows) && !messageOf(error).endsWith(imageLimit)) throw error;
  } finally {
    progress.emit("step", "", 1);
  }
  return source.report(tree, limit);
}
