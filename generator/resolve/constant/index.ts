import type {
  ConstantPlan,
  Entries,
  LiteralRows,
  TablePlan,
} from "../../../templates/plan/index.ts";
import { MOST_IMAGE_ENTRIES } from "../../../templates/runtime/image/writer.ts";
import {
  type LookupArithmetic,
  lookupArithmeticOf,
} from "../../../templates/storage/constant/lookup-arithmetic.ts";
import {
  countedChildrenOf,
  findType,
  findTypeIn,
  hasUserIdentity,
  isReference,
  typesOf,
} from "../../../templates/plan/queries.ts";
import { LIMITS, spelled } from "../../limits.ts";
import type { SourceText } from "../../load/source.ts";
import type { Pair, Tree } from "../../load/tree.ts";
import { evaluate } from "../../print/evaluate.ts";
import { progress } from "../../progress.ts";
import { measure } from "../measure.ts";
import { Collector } from "./collector.ts";
import { type DataSettings, readDataSettings } from "./data-settings.ts";
import { EACH_ENTRY } from "./formats.ts";
import { eachInlineEntry } from "./inline.ts";
import { hashOverCharacters, hashOverWords } from "./perfect-hash.ts";
import { chunksOf } from "./row-text.ts";

/** How a constant table gets at what lies outside its schema. */
export interface DataAccess {
  /** The text of the data file that `path` names, or undefined after a report. */
  open(path: Tree): SourceText | undefined;
  /** Whether the plan is to have the entries themselves, to verify a table against. */
  readonly keepsEntries: boolean;
}

/** Literals read several times as fast as text. Up to so many fields in all, they load at most about 10 ms later. */
const MOST_LITERAL_FIELDS = 8000;

const ROWS_BETWEEN_REPORTS = 4096;

function objectionTo(plan: TablePlan): string | undefined {
  const reference = findTypeIn(plan, isReference);
  if (reference)
    return `a constant table is written as data, and "${reference.kind}" is held by reference. Use by-value types.`;
  if (!findType(plan.key, hasUserIdentity, countedChildrenOf)) return undefined;
  return 'a constant table is laid out while generating, and your "canonical" or "equals" is not run then. Use a built-in identity, or fill an ordinary table.';
}

const tooLarge = ({ storage }: TablePlan): string =>
  storage === "packed"
    ? `the limit for an image is ${spelled(MOST_IMAGE_ENTRIES)} rows and 1 GiB. Split the table, or use a database.`
    : `the limit for a table in a module is ${spelled(LIMITS.moduleRows)} rows and ${spelled(LIMITS.moduleCharacters)} characters. Use "storage: packed", which writes a file.`;

function literalsOf(plan: TablePlan, { keys, values }: Entries): LiteralRows {
  const arithmetic = evaluate<LookupArithmetic>(lookupArithmeticOf(plan));
  const sampled =
    plan.key.kind === "string"
      ? hashOverCharacters(arithmetic, keys.map(arithmetic.textOf))
      : undefined;
  return { kind: "literals", keys, values, lookup: sampled ?? hashOverWords(arithmetic, keys) };
}

/** Undefined if they are too long for a module. */
function rowsOf(plan: TablePlan, collected: Collector): ConstantPlan["rows"] | undefined {
  if (plan.storage === "packed") return { kind: "image", bytes: collected.writer.finish() };
  const width = typesOf(plan).reduce((sum, type) => sum + measure(type).width, 0);
  if (collected.keys.length * width <= MOST_LITERAL_FIELDS) return literalsOf(plan, collected);
  const chunks = chunksOf(plan, collected, LIMITS.moduleCharacters);
  return chunks && { kind: "text", chunks };
}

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
  const most = plan.storage === "packed" ? MOST_IMAGE_ENTRIES : LIMITS.moduleRows;
  if (hasMoreRows(file, settings, most)) throw new RangeError(tooLarge(plan));
  let count = 0;
  EACH_ENTRY[settings.format](file, settings, plan, (entry, context) => {
    collected.add(entry, context);
    if (collected.writer.size > most) throw new RangeError(tooLarge(plan));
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
  const objection = objectionTo(plan);
  // A packed table has been refused for the same reason.
  if (objection) return plan.storage === "packed" ? undefined : source.report(tree, objection);
  const isData = key.trim().toLowerCase() === "data";
  const settings = isData ? readDataSettings(source, tree, plan) : undefined;
  const file = settings && open(settings.file);
  if (isData && (!file || file.failed)) return undefined;
  const collected = new Collector(plan, settings?.duplicates ?? "error", keepsEntries);
  try {
    if (!settings || !file)
      eachInlineEntry(source, tree, plan, (entry, context) => collected.add(entry, context));
    else if (!readData(file, settings, plan, collected)) return undefined;
    if (source.failed) return undefined;
    const { keys, values, writer } = collected;
    const rows = rowsOf(plan, collected);
    if (rows)
      return { size: writer.size, rows, entries: keepsEntries ? { keys, values } : undefined };
  } catch (error) {
    // The writer of an image throws one too, at its own limits.
    if (!(error instanceof RangeError)) throw error;
  } finally {
    progress.emit("step", "", 1);
  }
  return source.report(tree, tooLarge(plan));
}
