import { type Code, code } from "../../code/code.ts";
import { helper, type Members } from "../../code/declarations.ts";
import { INDEX, ROW, TABLE_HERE } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import type { Walk } from "../../cores/core.ts";
import { groupWalk } from "../../kinds/multi/group-walk.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { pair } from "../../kinds/table/iteration.ts";
import type { Sorted } from "./context.ts";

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
  /** Among them is `#itemAt(row)`, which gives the first item of a row, or `undefined` for no row. */
  readonly members: Members;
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
    members: {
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
  const gapAfterPair = helper(
    `gapAfter${title}Pair`,
    (own) => code`
    const ${own} = (table: ${core.table}, index: number): number => {
      ${ordered.gapAfterAll(TABLE_HERE, (row) => code`${before(TABLE_HERE, row)} <= index`)}
    };`,
  );
  return {
    size: code`${TABLE}.pairCount`,
    members: [
      {
        docs: "A key with one of its values. An index of -1 is the last.",
        name: "#itemAt",
        parameters: { row: NUMBER, "index = 0": NUMBER },
        returns: itemOrNone(context),
        body: code`
          if (row < 0) return undefined;
          const at = index < 0 ? ${TABLE}.countAt(${group}) - 1 : index;
          return ${pair(readKey, code`${TABLE}.valueAt(${group}, at)`)};`,
      },
      {
        name: "#itemOfRank",
        parameters: { rank: NUMBER },
        returns: itemOrNone(context),
        body: code`
          const row = ${gapAfterPair}(${TABLE}, rank) - 1;
          return this.#itemAt(row, rank - ${before(TABLE, ROW)});`,
      },
    ],
    lastIn: (row) => code`this.#itemAt(${row}, -1)`,
    ofRank: code`this.#itemOfRank(${INDEX})`,
    before,
    within: (interval) => groupWalk(context, ordered.within(interval), true),
  };
}

export const itemsOf = (context: Sorted): Items =>
  context.plan.kind === "multimap" ? oneForEachValue(context) : oneForEachKey(context);
