import { code, nth } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import type { ColumnRows } from "../../plan/index.ts";
import { isInteger, javaScriptTypeOf } from "../../plan/queries.ts";
import type { ReadOnlySpec, Shortcuts } from "../core.ts";
import { hasSpans } from "../read-only.ts";

const Directory = runtime("columns/directory", "Directory");

/** Up to this length, asking the index for each length is faster than a search. */
const LONGEST_SHORT_KEY = 16;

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
  const isShort = hasSpans(keyType) && longest <= LONGEST_SHORT_KEY;
  return {
    shortcuts: isShort
      ? { index: { longest, isBuilt: (table) => code`${table}.isIndexed()` } }
      : {},
  };
}
