import { type Code, code, join } from "../../code/code.ts";
import { tableClassOf, type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { moduleSeeding } from "../../elements/hashes/seeding.ts";
import { type Arenas, arenasOf, respelling } from "../arenas.ts";
import { type Core, type CoreSpec, type Needs, ownUpkeep } from "../core.ts";
import { columnsFor, cutFields, keepReferences } from "../cut-rows.ts";
import type { IndexChoice, RowIndex } from "../indexes/row-index.ts";
import { EACH_ROW, rowAccess, rowMethods } from "../row-access.ts";
import { rowTable, type RowTable } from "../row-table.ts";
import { changes } from "./changes.ts";
import { evictionListener, evictions, givesReasons } from "./evictions.ts";
import { eachLinkedRow, LINKS, links, STAMPS } from "./links.ts";
import { resizing } from "./resizing.ts";
import { type Riding, riding } from "./riding.ts";

function walkFor({ resizing: moves }: Needs, refreshes: boolean): Code {
  if (refreshes)
    return runtime("walks/refreshing-walk", moves ? "RefreshingMovingWalk" : "RefreshingWalk");
  return moves
    ? runtime("walks/moving-walk", "MovingWalk")
    : runtime("walks/linked-walk", "LinkedWalk");
}

/**
 * A cache: rows that stay where they are, linked from the next to be evicted to the newest, and an
 * index beside them.
 */
export function linkedCore(spec: CoreSpec, choice: IndexChoice): Core {
  const table = rowTable(spec, {
    seeding: moduleSeeding,
    isCut: true,
    ownLanes: [
      ...LINKS,
      ...(spec.needs.walks ? STAMPS : []),
      ...choice.lanes,
      ...(spec.needs.riders ?? []).flatMap(({ lanes = [] }) => lanes),
    ],
  });
  const index = choice.make({
    ...table,
    used: (owner) => code`${owner}.used`,
    steps: (owner) => code`${owner}.oldest, (row) => ${owner}.newerThan(row)`,
    reusesRows: true,
    eachRow: (body) => eachLinkedRow(THIS, body(ROW)),
  });
  const arenas = arenasOf(table, (body) => eachLinkedRow(THIS, body(ROW)));
  const evicting = evictions(table);
  const ridden = riding(table, evicting);
  const tableClass = tableClassOf(`${spec.title}Table`, (self) => ({
    docs:
      `The storage of a ${table.name}: rows that are linked from the oldest to the newest, ` +
      `and an index that finds a key's row.`,
    members: [
      state(table, index, ridden),
      rowMethods(table),
      index.members,
      { name: "linkAll", returns: VOID, body: index.linkAll },
      links(table),
      arenas.members,
      respelling(table, arenas, arenas.giveBack),
      changes(table, index, arenas, ridden),
      evicting.members,
      ridden.riders.map((rider) => rider.members(ridden.mount)),
      resizing(table, ridden.mount, self),
      whole(table, index, arenas, ridden, self),
    ],
  }));
  const Walk = walkFor(spec.needs, ridden.offers.refresh !== undefined);
  const { found, ...access } = rowAccess(
    { ...table, adapt: ridden.adapt },
    {
      type: code`${Walk}<${tableClass}>`,
      start: (owner) => code`new ${Walk}(${owner})`,
    },
  );
  return {
    ...access,
    ...ridden.offers,
    table: tableClass,
    keyHash: table.keyHash,
    each: (owner, body) => eachLinkedRow(owner, body(found(owner, EACH_ROW)), EACH_ROW),
    upkeep: { ...ownUpkeep, stats: index.stats, trimArenas: arenas.trim },
    numbered: { found, search: index.search },
  };
}

const state = (
  { rows, key, value, needs }: RowTable,
  index: RowIndex,
  { each }: Riding,
): Members => [
  counter("size"),
  counter("capacity"),
  counter("used", "No row from this one on has been filled."),
  counter("free", "The first of the rows whose entries were removed, each linked to the next.", -1),
  counter("oldest", undefined, -1),
  counter("newest", undefined, -1),
  needs.walks && counter("clock", "The last stamp that was given out."),
  needs.reportsEvictions && {
    name: "onEvict",
    type: code`${evictionListener(key.type, value?.type, givesReasons(needs))} | undefined`,
    initial: code`undefined`,
  },
  cutFields(rows),
  {
    name: "constructor",
    parameters: { capacity: NUMBER },
    body: code`
      this.capacity = capacity;
      ${[index.sizedFor?.(code`capacity`), columnsFor(rows, code`capacity`)].map(
        (storage) => storage && [storage.allocate, storage.adopt],
      )}
      ${each(({ start }) => start)}`,
  },
];

function whole(
  table: RowTable,
  index: RowIndex,
  arenas: Arenas,
  { riders, each }: Riding,
  self: Code,
): Members {
  const other = code`other`;
  const { key, value } = table.entry(other, ROW);
  return [
    {
      name: "clear",
      returns: VOID,
      body: code`
        ${index.unlinkAll}
        ${keepReferences(table.rows, 0)}
        ${index.onClear}
        ${arenas.clear}
        ${each(({ cleared }) => cleared)}
        this.size = this.used = 0;
        this.free = this.oldest = this.newest = -1;
        ${arenas.giveBack}`,
    },
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`${[
        index.adopt?.(other),
        each((rider) => rider.inherit(THIS, other)),
        eachLinkedRow(
          other,
          code`this.append(${join([index.missOf(other, ROW), ...key, ...value])});
          ${each((rider, mount) => rider.copied(other, ROW, mount))}`,
        ),
      ]}`,
    },
    getter(
      "byteLength",
      undefined,
      NUMBER,
      join(
        [
          code`this.capacity * ${table.rows.bytesPerRow}`,
          index.byteLength,
          arenas.byteLength,
          ...riders.map(({ byteLength }) => byteLength),
        ],
        " + ",
      ),
    ),
  ];
}
