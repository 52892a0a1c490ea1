import type { TablePlan, TypePlan } from "../../../templates/plan/index.ts";
import {
  childrenOf,
  hasFreeProperties,
  javaScriptTypeOf,
} from "../../../templates/plan/queries.ts";
import { type Columns, columnsOf, isPositional, positionsOf } from "../../load/data/columns.ts";
import type { SourceText } from "../../load/source.ts";
import { type Scalar, shown, type Tree } from "../../load/tree.ts";
import type { FormatSettings } from "./data-settings.ts";
import type { FieldTally } from "./field-tally.ts";
import { entryOfItem } from "./inline.ts";
import type { EntryTree } from "./parse-context.ts";
import { assembled, entryOfRow, keyWidth } from "./rows.ts";
import { mayBe } from "./values.ts";

/** Reads the items of JSON: rows, or whatever `entries` takes. */
export class JsonItems {
  readonly #source: SourceText;
  readonly #settings: FormatSettings;
  readonly #plan: TablePlan;
  readonly #tally: FieldTally;
  /** Absent until the first row. */
  #wanted: Columns | undefined;

  constructor(source: SourceText, settings: FormatSettings, plan: TablePlan, tally: FieldTally) {
    this.#source = source;
    this.#settings = settings;
    this.#plan = plan;
    this.#tally = tally;
  }

  /** `name` is given for a property of the outermost object. */
  entryOf(item: Tree, name?: Scalar): EntryTree | undefined {
    const plan = this.#plan;
    if (name) {
      if (!plan.value || !this.#mayBeValue(item, plan.value))
        return this.#source.reportOnce(
          name,
          `the JSON of this ${plan.kind} must be ${plan.value ? "an array of rows, or an object of its keys and values" : "an array"}. If the rows lie under a property, give "read", with a function that takes them from there.`,
        );
      if (plan.value.kind !== "struct" && !this.#settings.hasGivenColumns)
        return { key: name, value: item };
      const cells = this.#cellsOf(item, keyWidth(plan));
      return cells && { key: name, value: assembled(plan.value, item, cells) };
    }
    if (!this.#isRow(item)) return entryOfItem(this.#source, item, plan);
    const cells = this.#cellsOf(item, 0);
    return cells && entryOfRow(plan, item, cells);
  }

  /** Whether a property of the outermost object may be one value, and so need not hold all the rows. */
  #mayBeValue(item: Tree, type: TypePlan): boolean {
    const takes = (tree: Tree | undefined, outer: TypePlan): boolean =>
      mayBe(outer, (inner) =>
        tree?.kind === "list" && inner.kind !== "json"
          ? javaScriptTypeOf(inner) === "array" &&
            childrenOf(inner).some((child) => takes(tree.items[0], child))
          : tree?.kind !== "mapping" || inner.kind === "struct" || hasFreeProperties(inner),
      );
    return (this.#settings.hasGivenColumns && this.#isRow(item)) || takes(item, type);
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
        [],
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
      ? columnsOf(
          columns.all.map((column, position) => ({ ...column, at: names[position]?.text ?? "" })),
        )
      : columnsOf(columns.all.slice(start)));
    let isWhole = true;
    const cells = wanted.all.map(({ field, at, mayBeEmpty }) => {
      if (at === false) return undefined;
      const [position = -1, twin] =
        typeof at === "number" ? [at - 1] : positionsOf(at, names, wanted.names);
      const cell = values[position];
      if (twin !== undefined)
        source.report(
          names[twin] ?? row,
          `the property ${shown(String(at))} is here twice. Remove one.`,
        );
      if (mayBeEmpty) this.#tally.count(field, row, cell);
      else if (!cell) {
        isWhole = false;
        const lacked = typeof at === "number" ? `item ${at}` : `property ${shown(at)}`;
        source.report(row, `this row has no ${lacked}. Add it, or name another under "columns".`);
      }
      return cell;
    });
    return isWhole ? cells : undefined;
  }
}
