import { type Code, code } from "../../code/code.ts";
import { helper, type Method } from "../../code/declarations.ts";
import { INDEX, ROW } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import type { Walk } from "../../cores/core.ts";
import { groupWalk } from "../../kinds/multi/group-walk.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { pair } from "../../kinds/table/iteration.ts";
import { type Sorted, TABLE_HERE } from "./context.ts";

/** An item is an element, or a key with a value. */
export const itemOf =
  ({ value }: Sorted) =>
  (key: Code, held?: Code): Code =>
    value && held ? pair(key, held) : key;

export const itemOrNone = (context: Sorted): Code =>
  code`${itemOf(context)(context.key.api.result, context.value?.api.result)} | undefined`;

/** How the items follow from the rows, each of which has one key. */
export interface Items {
  readonly size: Code;
  /** `#itemAt(row)`, which gives the first item of a row, or `undefined` for no row. */
  readonly itemAt: Method;
  lastIn(row: Code): Code;
  /** The item whose rank is in `index`. */
  readonly ofRank: Code;
  before(table: Code, gap: Code): Code;
  within(interval: Code): Walk;
}

function oneForEachKey(context: Sorted): Items {
  const { ordered } = context;
  const { miss, readKey, readValue } = ordered.found(TABLE, ROW);
  return {
    size: code`${TABLE}.size`,
    itemAt: {
      name: "#itemAt",
      parameters: { row: NUMBER },
      returns: itemOrNone(context),
      body: code`return ${miss} ? undefined : ${itemOf(context)(readKey, readValue)};`,
    },
    lastIn: (row) => code`this.#itemAt(${row})`,
    ofRank: code`this.#itemAt(${ordered.rowOfRank(TABLE, INDEX)})`,
    before: ordered.rankOfGap,
    within: ordered.within,
  };
}

/** Only a multimap that never changes is sorted, so its rows and gaps are ranks. */
function oneForEachValue(context: Sorted): Items {
  const { title, core, ordered } = context;
  const { row: group, readKey } = ordered.found(TABLE, ROW);
  const before = (table: Code, gap: Code): Code => code`${table}.pairsBefore(${gap})`;
  const rowOfPair = helper(
    `gapAfter${title}Pair`,
    (own) => code`
    const ${own} = (table: ${core.table}, index: number): number => {
      ${ordered.gapAfterAll(TABLE_HERE, (row) => code`${before(TABLE_HERE, row)} <= index`)}
    };`,
  );
  return {
    size: code`${TABLE}.pairCount`,
    itemAt: {
      docs: "The key's item that is nearest to the one with this rank.",
      name: "#itemAt",
      parameters: { row: NUMBER, "rank = 0": NUMBER },
      returns: itemOrNone(context),
      body: code`
        if (row < 0) return undefined;
        const index = Math.min(Math.max(rank - ${before(TABLE, ROW)}, 0), ${TABLE}.countAt(${group}) - 1);
        return ${pair(readKey, code`${TABLE}.valueAt(${group}, index)`)};`,
    },
    lastIn: (row) => code`this.#itemAt(${row}, ${TABLE}.pairCount)`,
    ofRank: code`this.#itemAt(${rowOfPair}(${TABLE}, ${INDEX}) - 1, ${INDEX})`,
    before,
    within: (interval) => groupWalk(context, ordered.within(interval), true),
  };
}

export const itemsOf = (context: Sorted): Items =>
  context.plan.kind === "multimap" ? oneForEachValue(context) : oneForEachKey(context);
