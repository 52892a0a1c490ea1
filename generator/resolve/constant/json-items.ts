import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import {
  childrenOf,
  findType,
  hasFreeProperties,
  isMaybe,
} from "../../../templates/plan/queries.ts";
import { type Column, isPositional, positionsOf } from "../../load/data/columns.ts";
import type { SourceText } from "../../load/source.ts";
import { type Scalar, shown, type Tree } from "../../load/tree.ts";
import type { DataSettings } from "./data-settings.ts";
import { entryOfItem } from "./inline.ts";
import type { EntryTree } from "./parse-context.ts";
import { assembled, entryOfRow, keyWidth } from "./rows.ts";

/** Reads the items of JSON: rows, or whatever `entries` takes. */
export class JsonItems {
  readonly #source: SourceText;
  readonly #settings: DataSettings;
  readonly #plan: TablePlan;
  /** These two are absent until the first row. */
  #wanted: readonly Column[] | undefined;
  /** The optional fields that no row has had yet. */
  #unseen: Set<string> | undefined;

  constructor(source: SourceText, settings: DataSettings, plan: TablePlan) {
    this.#source = source;
    this.#settings = settings;
    this.#plan = plan;
  }

  /** `name` is given for a property of the outermost object. */
  entryOf(item: Tree, name?: Scalar): EntryTree | undefined {
    const plan = this.#plan;
    if (name) {
      if (!plan.value)
        return this.#source.report(name, "the JSON of a set must be an array, not an object.");
      if (plan.value.kind !== "struct" && !this.#settings.hasGivenColumns)
        return { key: name, value: item };
      const cells = this.#cellsOf(item, keyWidth(plan));
      return cells && { key: name, value: assembled(plan.value, item, cells) };
    }
    if (!this.#isRow(item)) return entryOfItem(this.#source, item, plan);
    const cells = this.#cellsOf(item, 0);
    return cells && entryOfRow(plan, item, cells);
  }

  warnOfUnseen(): void {
    for (const field of this.#unseen ?? [])
      this.#source.warn(
        { offset: 0 },
        `no row has ${shown(field)}, so that field is always absent. Name its property under "columns".`,
      );
  }

  #isRow(item: Tree): boolean {
    const { key, value } = this.#plan;
    const { columns, hasGivenColumns } = this.#settings;
    if (item.kind !== "mapping")
      return item.kind === "list" && columns.all.some(({ at }) => typeof at === "number");
    // Any name may be that of a record's own property.
    if (!value && !hasGivenColumns && mayBe(key, hasFreeProperties)) return false;
    // A union or a nullable of structs is an object itself.
    const isWhole =
      !value &&
      !hasGivenColumns &&
      key.kind !== "struct" &&
      mayBe(key, ({ kind }) => kind === "struct");
    return (
      !isWhole ||
      positionsOf(
        "element",
        item.pairs.map((pair) => pair.key),
      ).length > 0
    );
  }

  /** What `row` has for each column, from the one at `start`. */
  #cellsOf(row: Tree, start: number): (Tree | undefined)[] | undefined {
    const source = this.#source;
    const { columns } = this.#settings;
    if (row.kind === "scalar")
      return source.report(row, "this must be an object, with a property for each field.");
    const names = row.kind === "mapping" ? row.pairs.map(({ key }) => key) : [];
    const values = row.kind === "mapping" ? row.pairs.map(({ value }) => value) : row.items;
    // The first row's order names the properties, since other rows may have another.
    const wanted = (this.#wanted ??= isPositional(columns, names)
      ? columns.all.map((column, position) => ({ ...column, at: names[position]?.text ?? "" }))
      : columns.all.slice(start));
    const unseen = (this.#unseen ??= new Set(
      wanted.filter((each) => each.mayBeEmpty).map(({ field }) => field),
    ));
    let isWhole = true;
    const cells = wanted.map(({ field, at, mayBeEmpty }) => {
      const [position = -1, twin] = typeof at === "number" ? [at - 1] : positionsOf(at, names);
      const cell = values[position];
      if (twin !== undefined)
        source.report(
          names[twin] ?? row,
          `the property ${shown(String(at))} is here twice. Remove one.`,
        );
      if (cell) unseen.delete(field);
      else if (!mayBeEmpty) {
        isWhole = false;
        const lacked = typeof at === "number" ? `item ${at}` : `property ${shown(at)}`;
        source.report(row, `this row has no ${lacked}. Add it, or name another under "columns".`);
      }
      return cell;
    });
    return isWhole ? cells : undefined;
  }
}

/** Whether `test` holds for the type, or for one that it may be. */
const mayBe = (type: TypePlan, test: (type: TypePlan) => boolean): boolean =>
  findType(type, test, (inner) =>
    inner.kind === "union" || isMaybe(inner) ? childrenOf(inner) : [],
  ) !== undefined;
