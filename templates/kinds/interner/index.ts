import { type Code, code } from "../../code/code.ts";
import type { ClassDefinition, Method } from "../../code/declarations.ts";
import { getter, NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Walk } from "../../cores/core.ts";
import type { ReadOnlyCore } from "../../cores/read-only.ts";
import { refuse } from "../../helpers/errors.ts";
import { callOn, containerClass } from "../common.ts";
import type { TableKind } from "../kind.ts";
import { elementConstructor, tableField } from "../table/construction.ts";
import {
  type KeyAccess,
  keyContext,
  type Reader,
  TABLE,
  type TableContext,
  tableContext,
  tableOf,
} from "../table/context.ts";
import { equals, commonMembers, swap } from "../table/common-members.ts";
import {
  elementsOf,
  forEach,
  iteratorMethod,
  listing,
  pair,
  wholeListing,
} from "../table/iteration.ts";
import { has } from "../table/lookups.ts";
import type { OwnMembers } from "../table/table-storage.ts";

/** A table that removes nothing, so that an element's row is its id. */
export const interner: TableKind = {
  takes: ["element"],
  options: ["hash", "entries", "data"],
  takesRuntimeSize: false,
  build(plan, storage, usage) {
    const context = tableContext(keyContext(plan, storage), storage.core, usage, {
      removal: false,
      numbersRows: true,
    });
    return {
      context,
      definition: internerClass(context, writing(context)),
      shapes: [context.key],
      add: (into, item, at) =>
        code`if (${callOn(context, into, "intern", item)} < ${at}) ${refuseRepeat(plan.name)}`,
      isNumbered: true,
      keyed: (access) => [has({ ...context, ...access }), intern(access), idOf(access)],
    };
  },
};

export const refuseRepeat = (name: string): Code =>
  code`throw new RangeError(${literal(`${name}: the element is repeated, which would shift the ids after it`)});`;

/** How a table that never changes goes between rows and ids. In any other, a row is an id. */
type Ids = Pick<ReadOnlyCore, "rowAt" | "positionOf">;

/** Every interner reads by these members, whatever its core. */
export function internerClass(context: Reader, own: OwnMembers, ids?: Ids): ClassDefinition {
  const { name, key, core } = context;
  const { result } = key.api;
  const rows = core.walk;
  const walk: Walk = {
    ...rows,
    at(stop) {
      const row = code`${rows.at(stop).row}`;
      return { ...rows.at(stop), readValue: ids?.positionOf(code`${stop}.table`, row) ?? row };
    },
  };
  const elements = elementsOf(context, walk);
  return containerClass(
    context,
    "Gives each distinct element an id, counting from 0.",
    { size: (owner) => code`${tableOf(owner)}.size`, items: elements.items },
    [
      own.construction,
      getter(
        "size",
        `The number of elements${context.isReadOnly ? "" : ", which is also the next id"}.`,
        NUMBER,
        code`${TABLE}.size`,
      ),
      own.writes,
      idOf(context, ids),
      {
        docs:
          "The element with this id, as it was first spelled. " +
          "Throws a RangeError for an id that was not given out.",
        name: "get",
        parameters: { id: NUMBER },
        returns: result,
        body: code`
        if (!Number.isInteger(id) || id < 0 || id >= ${TABLE}.size)
          ${refuse(`${name}: id must be an integer from 0 to below the size`, code`id`, "number")}
        return ${TABLE}.keyAt(${ids?.rowAt(TABLE, code`id`) ?? code`id`});`,
      },
      has(context),
      iteratorMethod("values", "The elements, in order of id.", elements),
      iteratorMethod("keys", "The same as `values`, which makes an interner set-like.", elements),
      iteratorMethod(
        "entries",
        "The `[id, element]` pairs.",
        listing(context, walk, "entries", (element, id) => pair(id, element)),
      ),
      wholeListing(context.plan, elements),
      forEach(
        context,
        walk,
        code`element: ${result}, id: number, interner: this`,
        (stop) => code`callback(${stop.readKey}, ${stop.readValue}, this);`,
      ),
      own.rest,
    ],
  );
}

const writing = (context: TableContext): OwnMembers => ({
  construction: [tableField(context), elementConstructor(context, "intern")],
  writes: intern(context),
  rest: [
    equals(
      context,
      "Whether `other` has the same elements with the same ids.",
      (own, found) => code`if (${found.row} !== ${own.row}) return false;`,
    ),
    swap(context),
    commonMembers(context),
  ],
});

const intern = ({ storedKey, takeKey, takeKeyIn, find }: KeyAccess): Method => ({
  docs: "The id of `element`, which gets the next one if it is new.",
  name: "intern",
  isHotWrite: true,
  parameters: storedKey,
  returns: NUMBER,
  body: code`
    ${takeKeyIn?.("intern") ?? takeKey}
    ${find(
      (found) => code`
      if (${found.hit}) return ${found.row};
      ${found.insert()}
      return ${TABLE}.size - 1;`,
    )}`,
});

export const idOf = (
  { lookupKey, look }: Pick<KeyAccess, "lookupKey" | "look">,
  ids?: Ids,
): Method => ({
  docs: "The id of `element`, or -1.",
  name: "idOf",
  parameters: lookupKey,
  returns: NUMBER,
  body: look(code`return -1;`, ({ miss, row }) =>
    ids
      ? code`return ${miss} ? -1 : ${ids.positionOf(TABLE, code`${row}`)};`
      : code`return Math.max(${row}, -1);`,
  ),
});
