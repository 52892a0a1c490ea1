import { type Code, code } from "../../code/code.ts";
import { helper, type Method, runtime } from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { isBytes } from "../../elements/types/bytes.ts";
import { isLost } from "../../elements/types/leaf.ts";
import { refuse } from "../../helpers/errors.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { goesByUnits } from "../../plan/queries.ts";
import { type Sorted, TABLE_HERE } from "./context.ts";
import { itemOrNone } from "./items.ts";
import { compareRow, unitsType } from "./units.ts";

function checkSource({ plan, name }: Sorted): Code {
  const source = code`source`;
  return plan.key.kind === "string"
    ? code`if (typeof source !== "string") ${refuse(`${name}: source must be a string`, source)}`
    : code`
      if (!${isBytes}(source)) ${refuse(`${name}: source must be a Uint8Array`, source)}
      if (source.length === 0 && ${isLost}(source)) return undefined;`;
}

/**
 * Every key that is a prefix of the source is a prefix of the greatest key that is not above it. So if that one is
 * no prefix itself, the search goes on with just what the two share.
 */
export function longestPrefix(context: Sorted): Method | undefined {
  const { plan, name, title, core, ordered } = context;
  if (!goesByUnits(plan.key)) return undefined;
  const units = unitsType(plan.key);
  const orderAt = (row: Code): Code =>
    code`${compareRow(context)}(table, ${row}, source, start, end)`;
  const { descending } = plan.key;
  const gapOf = helper(
    `gapOf${title}Units`,
    (own) => code`
    const ${own} = (table: ${core.table}, source: ${units}, start: number, end: number): number => {
      ${ordered.gapAfterAll(TABLE_HERE, (row) => code`${orderAt(row)} ${descending ? code`>` : code`<=`} 0`)}
    };`,
  );
  return {
    docs: "The item with the longest key that `source` has at `start`, if there is one.",
    name: "longestPrefix",
    parameters: { source: units, "start = 0": NUMBER },
    returns: itemOrNone(context),
    body: code`
      ${checkSource(context)}
      ${runtime("text/slices", "checkOffset")}(${literal(name)}, source.length, start);
      const table = ${TABLE};
      for (let end = source.length; ; ) {
        const gap = ${gapOf}(table, source, start, end);
        const row = ${(descending ? ordered.rowAfter : ordered.rowBefore)(TABLE_HERE, code`gap`)};
        const order = row < 0 ? 0 : ${orderAt(code`row`)};
        if (order >= -1) return this.#itemAt(row);
        // The answer is a prefix of this key too, so it lies within what the two share.
        end = start - 2 - order;
      }`,
  };
}
