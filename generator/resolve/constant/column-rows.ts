import type { Column, ColumnRows, Entries, TablePlan } from "../../../templates/plan/index.ts";
import { findType, followsUnicode } from "../../../templates/plan/queries.ts";
import { writeNumbers, writeTexts } from "../../../templates/runtime/columns/choice.ts";
import {
  type Getter,
  type ColumnAccess,
  columnAccessOf,
} from "../../../templates/storage/constant/column-access.ts";
import { evaluate } from "../../link/evaluate.ts";

/**
 * A character whose case or composition a version of Unicode might change. That leaves out punctuation, and what is
 * in daily use of Latin, Greek, Cyrillic, Armenian, Hebrew, Arabic, Devanagari, Thai, Georgian and East Asian scripts.
 */
const UNSETTLED =
  // eslint-disable-next-line no-misleading-character-class -- these are ranges, and no marks on letters
  /[^\0-\u052f\u0531-\u0587\u05b0-\u05c7\u05d0-\u05ea\u0600-\u06ff\u0900-\u097f\u0e01-\u0e3a\u0e40-\u0e5b\u10d0-\u10ff\u1e00-\u1eff\u2010-\u2027\u3000-\u303f\u3041-\u3096\u3099-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/;

/** The column of what `get` gives for each of `all`. `entries` has the place in `all` of each row. */
function columnOf(get: Getter, all: readonly unknown[], entries: number[]): Column {
  const type = typeof get(all[0]);
  if (type === "string")
    return { holds: "strings", encoded: writeTexts(all.map(get) as string[], entries) };
  const [given, sorted] = [new Float64Array(all.length), new Float64Array(all.length)];
  all.forEach((each, entry) => (given[entry] = Number(get(each))));
  entries.forEach((entry, row) => (sorted[row] = given[entry] ?? 0));
  return { holds: type === "boolean" ? "flags" : "numbers", encoded: writeNumbers(sorted) };
}

/** A number from the first six code units, which sorts as they do and is far quicker to compare. */
function headOf(text: string): number {
  let head = 0;
  for (let at = 0, unit = 0; at < 6; at++) {
    // After a unit that does not fit, the later ones say nothing.
    if (unit < 255) unit = at < text.length ? Math.min(text.charCodeAt(at), 255) : 0;
    head = head * 256 + unit;
  }
  return head;
}

/** A table's entries, seen as columns. */
export class EntryColumns {
  /** Whether another engine might give each key another normal form. */
  readonly isUnsettled: readonly boolean[];
  readonly #entries: Entries;
  readonly #access: ColumnAccess;
  readonly #columns: readonly (readonly [Getter, readonly unknown[]])[];

  constructor(plan: TablePlan, entries: Entries) {
    const access = evaluate<ColumnAccess>(columnAccessOf(plan));
    const isNormalized = findType(
      plan.key,
      ({ identity }) => identity?.kind === "text" && followsUnicode(identity.steps),
    );
    this.isUnsettled = isNormalized
      ? entries.keys.map((key) => access.key.some((get) => UNSETTLED.test(String(get(key)))))
      : [];
    this.#entries = entries;
    this.#access = access;
    this.#columns = [
      ...access.key.map((get) => [get, entries.keys] as const),
      ...access.value.map((get) => [get, entries.values] as const),
    ];
  }

  /** The characters of all their text. */
  countCharacters(): number {
    let count = 0;
    for (const [get, all] of this.#columns)
      if (typeof get(all[0]) === "string")
        for (const each of all) count += String(get(each)).length;
    return count;
  }

  encode(): ColumnRows {
    const entries = this.#sorted();
    const columns = this.#columns.map(([get, all]) => columnOf(get, all, entries));
    const isReordered = entries.some((entry, row) => entry !== row);
    if (isReordered) {
      const rows = new Float64Array(entries.length);
      entries.forEach((entry, row) => (rows[entry] = row));
      columns.push({ holds: "numbers", encoded: writeNumbers(rows) });
    }
    const sortedCount = entries.length - this.isUnsettled.filter(Boolean).length;
    return { kind: "columns", columns, sortedCount, isReordered };
  }

  /** The entry of each row. Keys that another engine might put elsewhere come last. */
  #sorted(): number[] {
    const { keys } = this.#entries;
    const [entries, compare] = [keys.map((_, entry) => entry), this.#access.comparatorOf(keys)];
    const heads = new Float64Array(keys.length);
    keys.forEach((key, entry) => (heads[entry] = headOf(this.#access.leadingText(key))));
    return entries
      .filter((entry) => !this.isUnsettled[entry])
      .sort(
        (left, right) =>
          Math.sign((heads[left] ?? 0) - (heads[right] ?? 0)) || compare(left, right),
      )
      .concat(entries.filter((entry) => this.isUnsettled[entry]));
  }
}
