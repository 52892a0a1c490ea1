import { type Code, code, join, nothing } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { BOOLEAN, getter, needing, NUMBER, VOID } from "../../code/members.ts";
import type { WritableLookup, Entry } from "../../cores/core.ts";
import { MOST_ENTRIES } from "../../cores/growth.ts";
import { TableStats } from "../../cores/stats.ts";
import { requireCount } from "../../helpers/errors.ts";
import { exchange, publicType, requireOwnKind } from "../common.ts";
import { keyStatics } from "./statics.ts";
import { TABLE, type TableContext } from "./context.ts";

/** What a kind keeps beside its table. */
export interface KindState {
  /** Private fields that `swap` exchanges. */
  readonly fields?: readonly Code[];
  readonly clear?: Code;
  /** Completes the variable `copy`. */
  readonly clone?: Code;
  readonly reserve?: Code;
  readonly trim?: Code;
  readonly capacity?: Code;
  readonly byteLength?: Code;
}

/** The members that every kind of table has. */
export function commonMembers(context: TableContext, state: KindState = {}): Members {
  const {
    plan,
    name,
    self,
    empty,
    core: { maintenance },
  } = context;
  const grows = plan.capacity === undefined;
  const arenas = maintenance.trimArenas?.(TABLE) ?? nothing;
  const capacity = state.capacity ?? code`${TABLE}.capacity`;
  return [
    needing(
      ["layout"],
      getter(
        "capacity",
        grows ? "How many entries there is room for." : "The most entries that it can hold.",
        NUMBER,
        capacity,
      ),
    ),
    needing(
      ["layout"],
      getter(
        "byteLength",
        "The bytes of its storage, not counting what references point to.",
        NUMBER,
        join([code`${TABLE}.byteLength`, state.byteLength], " + "),
      ),
    ),
    {
      docs: "Removes everything, and keeps the capacity.",
      name: "clear",
      needs: ["order"],
      returns: VOID,
      body: code`${[code`${TABLE}.clear();`, state.clear]}`,
    },
    {
      docs: grows
        ? "Makes room for `count` entries in all."
        : "Throws a RangeError if `count` is more than the fixed capacity.",
      name: "reserve",
      needs: ["order"],
      parameters: { count: NUMBER },
      returns: VOID,
      body: code`
        ${requireCount(`${name}: count`, code`count`, grows ? (maintenance.mostReserved ?? MOST_ENTRIES) : capacity)}
        ${grows && (state.reserve ?? maintenance.reserve(TABLE, code`count`))}`,
    },
    {
      docs: grows
        ? "Gives back the room that is not in use."
        : arenas === nothing
          ? "Does nothing, since the capacity is fixed."
          : "Gives back the room of keys that are gone.",
      name: "trim",
      needs: ["order"],
      returns: VOID,
      body: grows
        ? code`${[maintenance.trim(TABLE), state.trim]}`
        : arenas === nothing
          ? code`// The storage is allocated once.`
          : arenas,
    },
    {
      docs: "An independent copy.",
      name: "clone",
      needs: ["order"],
      returns: self,
      body: code`
        const copy = ${empty};
        copy.#table.copyFrom(${TABLE});
        ${state.clone}
        return copy;`,
    },
    maintenance.stats && {
      docs: "How full the table is, and how long its probes are.",
      name: "stats",
      needs: ["layout"],
      returns: publicType(context, "stats", TableStats),
      body: code`return ${maintenance.stats(TABLE)};`,
    },
    keyStatics(context),
  ];
}

export const swap = (context: TableContext, { fields = [] }: KindState = {}): Method => ({
  docs: "Exchanges contents, and their iterators, with `other` in constant time.",
  name: "swap",
  needs: ["order"],
  parameters: { other: context.self },
  returns: VOID,
  body: code`
    ${requireOwnKind(context)}
    ${[code`#table`, ...fields].map(exchange)}`,
});

/** `differs` is given an entry and its equal in `other`, and returns false if they differ. */
export function equals(
  { self, selfClass, core }: TableContext,
  docs: string,
  differs?: (own: Entry, found: Entry) => Code,
): Method {
  const [mine, theirs] = [code`mine`, code`theirs`];
  return {
    docs,
    name: "equals",
    needs: ["order"],
    parameters: { other: self },
    returns: BOOLEAN,
    body: code`
      if (!(other instanceof ${selfClass}) || other.#table.size !== ${TABLE}.size) return false;
      ${
        core.algebra && !differs
          ? code`return !${core.algebra.some(TABLE, code`other.#table`, false)};`
          : code`
            const [mine, theirs] = [${TABLE}, other.#table];
            ${core.each(mine, (own) =>
              core.probe(
                theirs,
                own.key,
                (found) => code`
                if (${found.miss}) return false;
                ${differs?.(own, found)}`,
              ),
            )}
            return true;`
      }`,
  };
}

/** `before` runs on a hit, while the entry is still there. */
export const deleteKey = (
  context: TableContext,
  docs: string,
  before?: (found: WritableLookup) => Code,
): Method => ({
  docs,
  name: "delete",
  needs: ["removal"],
  parameters: context.lookupKey,
  returns: BOOLEAN,
  body: context.seek(
    code`return false;`,
    (found) => code`
    if (${found.miss}) return false;
    ${before?.(found)}
    ${found.remove}
    return true;`,
  ),
});
