import { type Code, code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { TABLE_HERE } from "../../code/locals.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { iteratorOf } from "../../helpers/iterators.ts";
import { atBody } from "../../kinds/common.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { listing } from "../../kinds/table/iteration.ts";
import { type Bounding, bounding } from "./bounds.ts";
import type { Sorted } from "./context.ts";
import { itemOf, itemOrNone, type Items, itemsOf } from "./items.ts";
import { longestPrefix } from "./longest-prefix.ts";

const [BOUND, BOUNDS] = [code`bound`, code`bounds`];

/** What any table can be asked because its keys are in order. */
export function sortedReads(context: Sorted): Members {
  const [bounds, items] = [bounding(context), itemsOf(context)];
  return [
    neighbours(context, bounds, items),
    ranks(context, bounds, items),
    ranges(context, bounds, items),
    longestPrefix(context),
    items.members,
  ];
}

function neighbours(context: Sorted, { type, gap }: Bounding, { lastIn }: Items): Members {
  const { ordered } = context;
  const giving = (name: string, docs: string, item: Code, takesBound = false): Method => ({
    docs,
    name,
    parameters: takesBound ? { bound: type } : {},
    returns: itemOrNone(context),
    body: code`return ${item};`,
  });
  const after = (place: Code): Code => code`this.#itemAt(${ordered.rowAfter(TABLE, place)})`;
  const before = (place: Code): Code => lastIn(ordered.rowBefore(TABLE, place));
  const nearest = (name: string, which: string, item: Code): Method =>
    giving(name, `The ${which} \`bound\`, if there is one.`, item, true);
  return [
    giving("first", "The first item, if there is one.", after(ordered.firstGap(TABLE))),
    giving("last", "The last item, if there is one.", before(ordered.lastGap(TABLE))),
    nearest("floor", "last item that is not after", before(gap(BOUND, true))),
    nearest("ceiling", "first item that is not before", after(gap(BOUND, false))),
    nearest("lower", "last item before", before(gap(BOUND, false))),
    nearest("higher", "first item after", after(gap(BOUND, true))),
  ];
}

const ranks = (context: Sorted, { type, gap }: Bounding, items: Items): Members => [
  {
    docs: "How many items come before `bound`.",
    name: "rank",
    needs: ["ranks"],
    parameters: { bound: type },
    returns: NUMBER,
    body: code`
      const gap = ${gap(BOUND, false)};
      return ${items.before(TABLE, code`gap`)};`,
  },
  {
    docs: "The item of this rank, counted from the end if it is negative.",
    name: "at",
    needs: ["ranks"],
    parameters: { position: NUMBER },
    returns: itemOrNone(context),
    body: atBody(code`position`, items.size, items.ofRank),
  },
];

function ranges(context: Sorted, { boundsType, interval }: Bounding, items: Items): Members {
  const within = listing(
    context,
    items.within(interval(BOUNDS)),
    context.value ? "entries" : "values",
    itemOf(context),
  );
  return [
    {
      docs: "The items within the bounds.",
      name: "range",
      needs: ["walks"],
      parameters: { "bounds = {}": boundsType },
      returns: iteratorOf(within.item),
      body: code`return ${within.items(THIS)};`,
    },
    {
      docs: "How many items are within the bounds.",
      name: "countRange",
      needs: ["ranks"],
      parameters: { "bounds = {}": boundsType },
      returns: NUMBER,
      body: code`
        const { start, end } = ${interval(BOUNDS)};
        const table = ${TABLE};
        const before = start ? ${items.before(TABLE_HERE, code`start.gapIn(table)`)} : 0;
        return Math.max((end ? ${items.before(TABLE_HERE, code`end.gapIn(table)`)} : ${items.size}) - before, 0);`,
    },
  ];
}
