import { type Code, code } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { INDEX, ROW } from "../../code/locals.ts";
import { needing, NUMBER, THIS } from "../../code/members.ts";
import type { Ordered } from "../../cores/core.ts";
import { iteratorOf } from "../../helpers/iterators.ts";
import { atBody } from "../../kinds/common.ts";
import { TABLE, type TableContext, type ValueContext } from "../../kinds/table/context.ts";
import { listing, pair } from "../../kinds/table/iteration.ts";
import { type Bounding, bounding } from "./bounds.ts";

type Context = TableContext & Partial<ValueContext>;

const [BOUND, BOUNDS] = [code`bound`, code`bounds`];

/** What a set or a map has because its keys are in order. */
export function sortedMembers(context: Context): Members {
  const { ordered } = context.core;
  if (!ordered) return undefined;
  const bounds = bounding(context, ordered);
  return [items(context, ordered, bounds), ranges(context, ordered, bounds)];
}

/** An item is an element, or a key with its value. */
const itemOf =
  ({ value }: Context) =>
  (key: Code, held?: Code): Code =>
    value && held ? pair(key, held) : key;

function items(context: Context, ordered: Ordered, { type, gap }: Bounding): Members {
  const { key, value } = context;
  const returns = code`${itemOf(context)(key.api.result, value?.api.result)} | undefined`;
  const entry = ordered.found(TABLE, ROW);
  const giving = (name: string, docs: string, item: Code, takesBound = false): Method => ({
    docs,
    name,
    parameters: takesBound ? { bound: type } : {},
    returns,
    body: code`return ${item};`,
  });
  const after = (place: Code): Code => ordered.rowAfter(TABLE, place);
  const before = (place: Code): Code => ordered.rowBefore(TABLE, place);
  const [first, last] = [after(ordered.firstGap(TABLE)), before(ordered.lastGap(TABLE))];
  const nearest = (name: string, which: string, row: Code): Method =>
    giving(name, `The ${which} \`bound\`, if there is one.`, code`this.#itemAt(${row})`, true);
  const popping = (name: string, which: string, row: Code): Method =>
    needing(
      ["removal"],
      giving(name, `Removes the ${which} item, and returns it.`, code`this.#pop(${row})`),
    );
  return [
    giving("first", "The first item, if there is one.", code`this.#itemAt(${first})`),
    giving("last", "The last item, if there is one.", code`this.#itemAt(${last})`),
    popping("popFirst", "first", first),
    popping("popLast", "last", last),
    nearest("floor", "last item that is not after", before(gap(BOUND, true))),
    nearest("ceiling", "first item that is not before", after(gap(BOUND, false))),
    nearest("lower", "last item before", before(gap(BOUND, false))),
    nearest("higher", "first item after", after(gap(BOUND, true))),
    {
      docs: "How many keys come before `bound`.",
      name: "rank",
      needs: ["ranks"],
      parameters: { bound: type },
      returns: NUMBER,
      body: code`
        const gap = ${gap(BOUND, false)};
        return ${ordered.rankOfGap(TABLE, code`gap`)};`,
    },
    {
      docs: "The item of this rank, counted from the end if it is negative.",
      name: "at",
      needs: ["ranks"],
      parameters: { position: NUMBER },
      returns,
      body: atBody(
        code`position`,
        code`${TABLE}.size`,
        code`this.#itemAt(${ordered.rowOfRank(TABLE, INDEX)})`,
      ),
    },
    {
      name: "#itemAt",
      parameters: { row: NUMBER },
      returns,
      body: code`return ${entry.miss} ? undefined : ${itemOf(context)(entry.readKey, entry.readValue)};`,
    },
    {
      name: "#pop",
      parameters: { row: NUMBER },
      returns,
      body: code`
        const item = this.#itemAt(row);
        if (${entry.hit}) ${entry.remove}
        return item;`,
    },
  ];
}

function ranges(
  context: Context,
  ordered: Ordered,
  { type, prefixType, interval, checkRemoval }: Bounding,
): Members {
  const bounds = code`${runtime("tree/bounds", "Bounds")}<${type}, ${prefixType}>`;
  const within = listing(
    context,
    { ...context.core.walk, start: (table) => ordered.walkWithin(table, interval(BOUNDS)) },
    context.value ? "entries" : "values",
    itemOf(context),
  );
  return [
    {
      docs: "The items within the bounds.",
      name: "range",
      needs: ["walks"],
      parameters: { "bounds = {}": bounds },
      returns: iteratorOf(within.item),
      body: code`return ${within.items(THIS)};`,
    },
    {
      docs: "How many items are within the bounds.",
      name: "countRange",
      needs: ["ranks"],
      parameters: { "bounds = {}": bounds },
      returns: NUMBER,
      body: code`
        const { start, end } = ${interval(BOUNDS)};
        const table = ${TABLE};
        const before = start ? ${ordered.rankOfGap(code`table`, code`start(table)`)} : 0;
        return Math.max((end ? ${ordered.rankOfGap(code`table`, code`end(table)`)} : table.size) - before, 0);`,
    },
    {
      docs: "Removes the items within the bounds, and tells how many there were.",
      name: "deleteRange",
      needs: ["removal"],
      parameters: { bounds },
      returns: NUMBER,
      body: code`
        const interval = ${interval(BOUNDS)};
        ${checkRemoval(BOUNDS)}
        return ${ordered.remove(TABLE, code`interval`)};`,
    },
  ];
}
