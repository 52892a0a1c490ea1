import { type Code, code } from "../../code/code.ts";
import { helper, type Method, runtime } from "../../code/declarations.ts";
import { TABLE_HERE } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { isBytes } from "../../elements/types/bytes.ts";
import { isLost } from "../../elements/types/leaf.ts";
import { refuse } from "../../helpers/errors.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { goesByUnits } from "../../plan/queries.ts";
import { formsInPlace } from "../slices/forms.ts";
import type { Sorted } from "./context.ts";
import { itemOrNone } from "./items.ts";
import { compareRow, gapOfUnits, unitsType } from "./units.ts";

function checkSource({ plan, name }: Sorted): Code {
  const source = code`source`;
  return plan.key.kind === "string"
    ? code`if (typeof source !== "string") ${refuse(`${name}: source must be a string`, source)}`
    : code`
      if (!${isBytes}(source)) ${refuse(`${name}: source must be a Uint8Array`, source)}
      if (source.length === 0 && ${isLost}(source)) return undefined;`;
}

/** Asks the index for each length, and hashes the source where it lies. */
function byEachLength({ plan, title, key, core, ordered }: Sorted): Code | undefined {
  const index = ordered.shortcuts?.index;
  const form =
    plan.key.kind === "bytes"
      ? { form: key, parts: [code`source`, code`start`, code`end`] }
      : formsInPlace({ kind: "string", identity: plan.key.identity })?.text;
  const search = index && form && core.numbered?.search?.(TABLE_HERE, { ...form, isIndexed: true });
  if (!index || !search) return undefined;
  const find = helper(
    `find${title}Units`,
    (own) => code`
    const ${own} = (table: ${core.table}, source: ${unitsType(plan.key)}, start: number, end: number): number => {
      ${search}
    };`,
  );
  return code`
    if (${index.isBuilt(TABLE_HERE)}) {
      let row = -1;
      for (let end = Math.min(source.length, start + ${index.longest}); row < 0 && end >= start; end--)
        row = ${find}(table, source, start, end);
      return this.#itemAt(row);
    }`;
}

/**
 * Every key that is a prefix of the source is a prefix of the greatest key that is not above it. So if that one is
 * no prefix itself, the search goes on with just what the two share.
 */
export function longestPrefix(context: Sorted): Method | undefined {
  const { plan, name, ordered } = context;
  if (!goesByUnits(plan.key)) return undefined;
  const { descending } = plan.key;
  return {
    docs: "The item with the longest key that `source` has at `start`, if there is one.",
    name: "longestPrefix",
    parameters: { source: unitsType(plan.key), "start = 0": NUMBER },
    returns: itemOrNone(context),
    body: code`
      ${checkSource(context)}
      ${runtime("text/slices", "checkOffset")}(${literal(name)}, source.length, start);
      const table = ${TABLE};
      ${byEachLength(context)}
      for (let end = source.length; ; ) {
        const gap = ${gapOfUnits(context)}(table, source, start, end, 0);
        const row = ${(descending ? ordered.rowAfter : ordered.rowBefore)(TABLE_HERE, code`gap`)};
        const order = row < 0 ? 0 : ${compareRow(context)}(table, row, source, start, end);
        if (order >= -1) return this.#itemAt(row);
        // The answer is a prefix of this key too, so it lies within what the two share.
        end = start - 2 - order;
      }`,
  };
}
