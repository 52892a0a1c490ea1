import { code, type Code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { BOOLEAN, getter, NUMBER, VOID } from "../../code/members.ts";
import type { Probe, Stop } from "../../cores/core.ts";
import { MOST_ENTRIES } from "../../cores/growth.ts";
import { TableStats } from "../../cores/stats.ts";
import { requireCount } from "../../runtime/errors.ts";
import { requireOwnKind, toStringTag } from "../common.ts";
import { has, hash, same } from "./lookups.ts";
import { TABLE, type TableParts } from "./table-parts.ts";

/** The members that every kind of table has. */
export const everyTable = (parts: TableParts): Members => [
  has(parts),
  {
    docs: "How full the table is, and how long its probes are.",
    name: "stats",
    returns: TableStats,
    body: code`return ${TABLE}.stats();`,
  },
  hash(parts, parts.core.keyHash.of),
  same(parts),
  toStringTag(parts.name),
];

/** What a kind keeps beside its table. */
export interface Extras {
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

export function storageMembers({ plan, name, self }: TableParts, extras: Extras = {}): Members {
  const grows = plan.capacity === undefined;
  return [
    getter(
      "capacity",
      grows ? "How many entries there is room for." : "The most entries that it can hold.",
      NUMBER,
      extras.capacity ?? code`${TABLE}.capacity`,
    ),
    getter(
      "byteLength",
      "The bytes of its storage, not counting what references point to.",
      NUMBER,
      code`${TABLE}.byteLength${extras.byteLength && code` + ${extras.byteLength}`}`,
    ),
    {
      docs: "Removes everything, and keeps the capacity.",
      name: "clear",
      returns: VOID,
      body: code`
        ${TABLE}.clear();
        ${extras.clear}`,
    },
    {
      docs: grows
        ? "Makes room for `count` entries in all."
        : "Throws a RangeError if `count` is more than the fixed capacity.",
      name: "reserve",
      parameters: { count: NUMBER },
      returns: VOID,
      body: code`
        ${requireCount(`${name}: count`, code`count`, plan.capacity ?? MOST_ENTRIES)}
        ${grows && (extras.reserve ?? code`${TABLE}.reserve(count);`)}`,
    },
    {
      docs: grows
        ? "Gives back the room that is not in use."
        : "Does nothing, since the capacity is fixed.",
      name: "trim",
      returns: VOID,
      body: grows
        ? code`${[code`${TABLE}.trim();`, extras.trim]}`
        : code`// The storage is allocated once.`,
    },
    {
      docs: "An independent copy.",
      name: "clone",
      returns: self,
      body: code`
        const copy = new ${self}();
        copy.#table.copyFrom(${TABLE});
        ${extras.clone}
        return copy;`,
    },
  ];
}

export const swap = ({ name, self }: TableParts, { fields = [] }: Extras = {}): Method => ({
  docs: "Exchanges contents with `other` in constant time. Iterators and cursors follow the entries.",
  name: "swap",
  parameters: { other: self },
  returns: VOID,
  body: code`
    ${requireOwnKind(name, self)}
    ${[code`#table`, ...fields].map((field) => code`[this.${field}, other.${field}] = [other.${field}, this.${field}];`)}`,
});

/** `differs` is given an entry and its equal in `other`, and returns false if they differ. */
export function equals(
  { self, core }: TableParts,
  docs: string,
  differs?: (own: Stop, found: Probe) => Code,
): Method {
  const own = core.at(code`walk`);
  const table = code`other.#table`;
  return {
    docs,
    name: "equals",
    parameters: { other: self },
    returns: BOOLEAN,
    body: code`
      if (!(other instanceof ${self}) || other.size !== this.size) return false;
      for (const walk = new ${core.walk}(${TABLE}); walk.advance(); ) {
        ${core.prepare(table, own.key)}
        ${core.probe(
          table,
          own.key,
          (found) => code`
          if (${found.miss}) return false;
          ${differs?.(own, found)}`,
        )}
      }
      return true;`,
  };
}

/** `before` runs on a hit, while the entry is still there. */
export const deleteKey = (
  parts: TableParts,
  docs: string,
  before?: (found: Probe) => Code,
): Method => ({
  docs,
  name: "delete",
  parameters: parts.soughtKey,
  returns: BOOLEAN,
  body: code`
    ${parts.takeProbe(code`return false;`)}
    ${parts.find(
      (found) => code`
      if (${found.miss}) return false;
      ${before?.(found)}
      ${found.remove}
      return true;`,
    )}`,
});
