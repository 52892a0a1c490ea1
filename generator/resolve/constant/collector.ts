import type { Entries, TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { isFloat } from "../../../templates/plan/queries.ts";
import type { MapWriter } from "../../../templates/runtime/image/map-writer.ts";
import type { ImageWriter } from "../../../templates/runtime/image/writer.ts";
import { keyWriterFor, writerFor } from "../../../templates/storage/packed/writer.ts";
import { evaluate } from "../../link/evaluate.ts";
import { describe, type Tree } from "../../load/tree.ts";
import type { Duplicates } from "./data-settings.ts";
import type { ParseContext, EntryTree } from "./parse-context.ts";
import { mayBe, readValue, REFUSED, within } from "./values.ts";

const keepsSign = (type: TypePlan): boolean =>
  mayBe(type, (inner) => isFloat(inner) && inner.identity?.kind === "same-value");

const spelling = (key: Tree): string =>
  key.kind === "scalar"
    ? describe(key)
    : `[${(key.kind === "list" ? key.items : key.pairs.map(({ value }) => value)).slice(0, 8).map(describe).join(", ")}]`;

export const adviceOnDuplicates = ({ kind }: TablePlan): string =>
  kind === "interner"
    ? "Remove one, since an element has only one id."
    : 'Remove one, or give "duplicates: first" or "last" under "data".';

/** Where an entry is written. Those of `data` are too many to keep more of than an offset or a number. */
type Place = Tree | number;

/** Reads each entry of a constant table, wherever it is written, and sees to repeated keys. */
export class Collector implements Entries {
  /** These two stay empty if it `isStreamed`, unless it `keepsEntries`. */
  readonly keys: unknown[] = [];
  readonly values: unknown[] = [];
  /** It tells which keys are the same, and if it `isStreamed` it also gets the values. */
  readonly writer: ImageWriter<unknown, unknown> | MapWriter<unknown, unknown>;
  /** The entries that it has taken. In a multimap, each value is one. */
  size = 0;
  readonly #plan: TablePlan;
  readonly #duplicates: Duplicates;
  readonly #keepsEntries: boolean;
  readonly #places: Place[] = [];

  constructor(
    plan: TablePlan,
    duplicates: Duplicates,
    { isStreamed, keepsEntries }: { isStreamed: boolean; keepsEntries: boolean },
  ) {
    this.writer = evaluate(isStreamed ? writerFor(plan) : keyWriterFor(plan));
    this.#plan = plan;
    this.#duplicates = duplicates;
    this.#keepsEntries = keepsEntries || !isStreamed;
  }

  /** Reads an entry as it is written. */
  add(entry: EntryTree, context: ParseContext): void {
    const plan = this.#plan;
    const { source } = context;
    const read = (tree: Tree, type: TypePlan, role: string): unknown =>
      readValue(type.kind === "struct" ? context : within(context, role, type), tree, type);
    const key = read(entry.key, plan.key, plan.value ? "key" : "element");
    const value = plan.value && entry.value && read(entry.value, plan.value, "value");
    if (key === REFUSED || value === REFUSED) return;
    const first = this.put(
      key,
      value,
      context.notation === "schema" ? entry.key : entry.key.offset,
    );
    if (first === undefined) return;
    const other =
      typeof first === "number"
        ? `the key on line ${source.lineOf({ offset: first })}. ${adviceOnDuplicates(plan)}`
        : `${spelling(first)} on line ${source.lineOf(first)}. Remove one.`;
    source.report(entry.key, `duplicate key: ${spelling(entry.key)} is the same as ${other}`);
  }

  /** Takes values that fit. Gives the place of the earlier key, if this one repeats it and may not. */
  put(given: unknown, value: unknown, place: Place): Place | undefined {
    const plan = this.#plan;
    // As in a native Map, a key of −0 is kept as +0.
    const key = given === 0 && !keepsSign(plan.key) ? 0 : given;
    const earlier = this.writer.add(key, plan.kind === "interner" ? this.size : value);
    if (plan.kind === "multimap") {
      if (earlier < 0) this.keys.push(key);
      ((this.values[earlier < 0 ? this.values.length : earlier] ??= []) as unknown[]).push(value);
      this.size++;
      return undefined;
    }
    if (earlier < 0) {
      this.size++;
      this.#places.push(place);
      if (this.#keepsEntries) this.keys.push(key);
      if (this.#keepsEntries && plan.value) this.values.push(value);
    } else if (this.#duplicates === "last" && plan.value) {
      if ("replaced" in this.writer) this.writer.replaced.set(earlier, value);
      if (this.#keepsEntries) this.values[earlier] = value;
    }
    return earlier >= 0 && this.#duplicates === "error" ? this.#places[earlier] : undefined;
  }
}
