import type { Entries, TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import { childrenOf, findType, isFloat, isMaybe } from "../../../templates/plan/queries.ts";
import type { MapWriter } from "../../../templates/runtime/image/map-writer.ts";
import type { ImageWriter } from "../../../templates/runtime/image/writer.ts";
import { writerFor } from "../../../templates/storage/packed/writer.ts";
import type { SourceText } from "../../load/source.ts";
import { evaluate } from "../../link/evaluate.ts";
import { describe, type Tree } from "../../load/tree.ts";
import type { Duplicates } from "./data-settings.ts";
import type { ParseContext, EntryTree } from "./parse-context.ts";
import { readValue, REFUSED } from "./values.ts";

const keepsSign = (type: TypePlan): boolean =>
  findType(
    type,
    (inner) => isFloat(inner) && inner.identity?.kind === "same-value",
    (inner) => (isMaybe(inner) || inner.kind === "union" ? childrenOf(inner) : []),
  ) !== undefined;

const spelling = (key: Tree): string =>
  key.kind === "scalar"
    ? describe(key)
    : `[${(key.kind === "list" ? key.items : key.pairs.map(({ value }) => value)).slice(0, 8).map(describe).join(", ")}]`;

/** Reads each entry of a constant table, wherever it is written, and sees to repeated keys. */
export class Collector implements Entries {
  /** These two stay empty for an image, unless it `keepsEntries`. */
  readonly keys: unknown[] = [];
  readonly values: unknown[] = [];
  /** It tells which keys are the same, and for a packed table it also gets the values. */
  readonly writer: ImageWriter<unknown, unknown> | MapWriter<unknown, unknown>;
  readonly #plan: TablePlan;
  readonly #duplicates: Duplicates;
  readonly #keepsEntries: boolean;
  /** Where each entry is written. A data file's are too many to keep more than the offset of. */
  readonly #places: (Tree | number)[] = [];

  constructor(
    plan: TablePlan,
    duplicates: Duplicates,
    { isImage, keepsEntries }: { isImage: boolean; keepsEntries: boolean },
  ) {
    this.writer = evaluate(writerFor(plan, isImage));
    this.#plan = plan;
    this.#duplicates = duplicates;
    this.#keepsEntries = keepsEntries || !isImage;
  }

  add(entry: EntryTree, context: ParseContext): void {
    const plan = this.#plan;
    const read = readValue(context, entry.key, plan.key);
    const value = plan.value && entry.value && readValue(context, entry.value, plan.value);
    if (read === REFUSED || value === REFUSED) return;
    // As in a native Map, a key of −0 is kept as +0.
    const key = read === 0 && !keepsSign(plan.key) ? 0 : read;
    const earlier = this.writer.add(key, value);
    if (earlier < 0) {
      this.#places.push(context.notation === "schema" ? entry.key : entry.key.offset);
      if (!this.#keepsEntries) return;
      this.keys.push(key);
      if (plan.value) this.values.push(value);
    } else if (this.#duplicates === "error") {
      this.#refuseRepeat(context.source, entry.key, this.#places[earlier] ?? 0);
    } else if (this.#duplicates === "last" && plan.value) {
      if ("replaced" in this.writer) this.writer.replaced.set(earlier, value);
      if (this.#keepsEntries) this.values[earlier] = value;
    }
  }

  #refuseRepeat(source: SourceText, key: Tree, first: Tree | number): void {
    const other =
      typeof first === "number"
        ? `the key on line ${source.lineOf({ offset: first })}. Remove one, or give "duplicates: first" or "last" under "data"`
        : `${spelling(first)} on line ${source.lineOf(first)}. Remove one`;
    source.report(key, `duplicate key: ${spelling(key)} is the same as ${other}.`);
  }
}
