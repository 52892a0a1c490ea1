import type { Positioned, SourceText } from "../../load/source.ts";
import { shown, type Tree } from "../../load/tree.ts";

/** What `columns` calls a field inside another: `stats.rank`. */
export const pathOf = (outer: string | undefined, name: string): string =>
  outer === undefined ? name : `${outer}.${name}`;

/** An optional or nullable field that no row has is most likely misspelt, and its values would all be lost. */
export class FieldTally {
  readonly #leftOut: ReadonlySet<string>;
  /** For each field, the first object that lacks it, until one has it. */
  readonly #lacking = new Map<string, Positioned | undefined>();

  constructor(leftOut: ReadonlySet<string>) {
    this.#leftOut = leftOut;
  }

  /** Gives what `owner` has for the field, unless the schema says that the field has no column. */
  count(path: string, owner: Positioned, value: Tree | undefined): Tree | undefined {
    if (this.#leftOut.has(path)) return undefined;
    if (value || !this.#lacking.has(path)) this.#lacking.set(path, value ? undefined : owner);
    return value;
  }

  /** Refuses those fields, once every row has been read. */
  settle(source: SourceText): void {
    for (const [path, owner] of this.#lacking)
      if (owner)
        source.report(
          owner,
          `no row has ${shown(path)}. Check its spelling, or if the file has no such property, give columns: { ${path}: false } under "data".`,
        );
  }
}
