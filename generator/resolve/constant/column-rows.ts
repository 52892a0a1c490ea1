import { groupStarts } from "../../../templates/cores/constant/groups.ts";
import type { Column, ColumnRows, Entries, TablePlan } from "../../../templates/plan/index.ts";
import { findType, followsUnicode, isSorted } from "../../../templates/plan/queries.ts";
import { writeNumbers, writeTexts } from "../../../templates/runtime/columns/choice.ts";
import { marksOf } from "../../../templates/runtime/columns/ids.ts";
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

const numberColumn = (numbers: Float64Array, holds: Column["holds"] = "numbers"): Column => ({
  holds,
  size: numbers.length,
  encoded: writeNumbers(numbers),
});

const unitsOf = (cell: unknown): string =>
  cell instanceof Uint8Array ? Buffer.from(cell).toString("latin1") : String(cell);

const hasUnits = (cell: unknown): boolean => typeof cell === "string" || cell instanceof Uint8Array;

/** The column of what `get` gives for each of `all`. `entries` has the place in `all` of each row. */
function columnOf(get: Getter, all: readonly unknown[], entries: number[]): Column {
  const first = get(all[0]);
  if (hasUnits(first)) {
    const texts = all.map((each) => unitsOf(get(each)));
    return {
      holds: typeof first === "string" ? "strings" : "bytes",
      size: all.length,
      longest: texts.reduce((most, { length }) => Math.max(most, length), 0),
      encoded: writeTexts(texts, entries),
    };
  }
  const [given, sorted] = [new Float64Array(all.length), new Float64Array(all.length)];
  all.forEach((each, entry) => (given[entry] = Number(get(each))));
  entries.forEach((entry, row) => (sorted[row] = given[entry] ?? 0));
  return numberColumn(sorted, typeof first === "boolean" ? "flags" : "numbers");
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
  readonly #plan: TablePlan;
  readonly #entries: Entries;
  readonly #access: ColumnAccess;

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
    this.#plan = plan;
  }

  /** The characters of all their text. */
  countCharacters(): number {
    const { keys, values } = this.#entries;
    let count = 0;
    for (const [getters, all] of [
      [this.#access.key, keys],
      [this.#access.value, this.#plan.kind === "multimap" ? values.flat() : values],
    ] as const)
      for (const get of getters.filter((each) => hasUnits(each(all[0]))))
        for (const each of all) count += (get(each) as string | Uint8Array).length;
    return count;
  }

  /** The entries in the order of their keys. */
  sorted(): Entries {
    const [{ keys, values }, entries] = [this.#entries, this.#order()];
    return {
      keys: entries.map((entry) => keys[entry]),
      values: values.length > 0 ? entries.map((entry) => values[entry]) : [],
    };
  }

  encode(): ColumnRows {
    const [entries, { keys }, plan] = [this.#order(), this.#entries, this.#plan];
    const columns = [
      ...this.#access.key.map((get) => columnOf(get, keys, entries)),
      ...this.#valueColumns(entries),
    ];
    const isReordered = !isSorted(plan) && entries.some((entry, row) => entry !== row);
    if (isReordered && plan.kind === "interner")
      columns.push(numberColumn(marksOf(entries)), numberColumn(Float64Array.from(entries)));
    else if (isReordered) {
      const rows = new Float64Array(entries.length);
      entries.forEach((entry, row) => (rows[entry] = row));
      columns.push(numberColumn(rows));
    }
    const sortedCount = entries.length - this.isUnsettled.filter(Boolean).length;
    return { kind: "columns", size: entries.length, columns, sortedCount, isReordered };
  }

  #valueColumns(entries: number[]): Column[] {
    const [{ values }, getters] = [this.#entries, this.#access.value];
    if (this.#plan.kind !== "multimap") return getters.map((get) => columnOf(get, values, entries));
    const groups = entries.map((entry) => values[entry]);
    const all = groups.flat();
    return [
      numberColumn(Float64Array.from(groupStarts(groups))),
      ...getters.map((get) => columnOf(get, all, [...all.keys()])),
    ];
  }

  /** The entry of each row. Keys that another engine might put elsewhere come last. */
  #order(): number[] {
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
