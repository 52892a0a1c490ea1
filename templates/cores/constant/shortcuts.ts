import { code, nth } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import type { ColumnRows } from "../../plan/index.ts";
import { goesByUnits, isByteString, isInteger, javaScriptTypeOf } from "../../plan/queries.ts";
import type { ReadOnlySpec, Shortcuts } from "../core.ts";

const Directory = runtime("columns/directory", "Directory");

/** Up to this length, asking the index for each length is faster than a search. */
const LONGEST_SHORT_KEY = 16;

/** Whether a key can be read where it lies in its column. */
export const hasSpans = ({ keyType }: ReadOnlySpec): boolean =>
  keyType.kind === "string" ? goesByUnits(keyType) : isByteString(keyType);

/** What sorted columns do in place of a binary search, once they have been asked often. */
export function shortcutsOf(
  spec: ReadOnlySpec,
  { columns }: ColumnRows,
): { shortcuts: Shortcuts; members?: Members } {
  const { keyType } = spec;
  if (isInteger(keyType) && javaScriptTypeOf(keyType) === "number" && !keyType.descending)
    return {
      members: {
        name: "directory",
        type: code`${Directory} | undefined`,
        initial: code`undefined`,
      },
      shortcuts: {
        toGap: (table, bound, isAfter) => code`
          const { numbers } = ${table}.keyColumn;
          if (numbers !== undefined) {
            ${table}.directory ??= new ${Directory}(numbers);
            return ${table}.directory.gapOf(${bound}, ${isAfter});
          }`,
      },
    };
  const { longest = Infinity } = nth(columns);
  const isShort = hasSpans(spec) && longest <= LONGEST_SHORT_KEY;
  return {
    shortcuts: isShort
      ? { index: { longest, isBuilt: (table) => code`${table}.isIndexed()` } }
      : {},
  };
}
