import { type Code, code, join } from "../../code/code.ts";
import { tableClassOf, type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { moduleSeeding } from "../../elements/hashes/seeding.ts";
import { type Arenas, arenasOf, setKeyMethod } from "../arenas.ts";
import { type Core, type CoreSpec, type Needs, ownMaintenance } from "../core.ts";
import { columnsFor, cutFields, keepReferences } from "../cut-rows.ts";
import type { IndexChoice, RowIndex } from "../indexes/row-index.ts";
import { EACH_ROW, rowAccess, rowMethods } from "../row-access.ts";
import { rowTable, type RowTable } from "../row-table.ts";
import { changes } from "./changes.ts";
import { evictionListener, evictionMembers } from "./evictions.ts";
import { DEADLINE_BYTES, deadlineOf, Deadlines, expiryMembers } from "./expiry.ts";
import { eachLinkedRow, LINKS, links, STAMPS } from "./links.ts";
import { hasRefreshes, loadMembers } from "./loads.ts";
import { resizing } from "./resizing.ts";
import { cacheAccess } from "./uses.ts";
import { WEIGHT_LANE, weightMembers, weightOf } from "./weight.ts";

function walkFor({ resizing: moves, ttl }: Needs): Code {
  if (ttl !== undefined)
    return runtime("walks/expiring-walk", moves ? "ExpiringMovingWalk" : "ExpiringWalk");
  return moves
    ? runtime("walks/moving-walk", "MovingWalk")
    : runtime("walks/linked-walk", "LinkedWalk");
}

/**
 * A cache: rows that stay where they are, linked from the next to be evicted to the newest, and an
 * index beside them.
 */
export function linkedCore(spec: CoreSpec, choice: IndexChoice): Core {
  const { needs } = spec;
  const table = rowTable(spec, {
    seeding: moduleSeeding,
    isCut: true,
    ownLanes: [
      ...LINKS,
      ...(needs.walks ? STAMPS : []),
      ...choice.lanes,
      ...(needs.weight ? [WEIGHT_LANE] : []),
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

  const tableClass = tableClassOf(`${spec.title}Table`, (self) => ({
    docs:
      `The storage of a ${table.name}: rows that are linked from the oldest to the newest, ` +
      `and an index that finds a key's row.`,
    members: [
      state(table, index),
      rowMethods(table),
      index.members,
      { name: "linkAll", returns: VOID, body: index.linkAll },
      links(table),
      arenas.members,
      setKeyMethod(table, arenas, arenas.giveBack),
      changes(table, index, arenas),
      evictionMembers(table),
      expiryMembers(needs),
      weightMembers(table),
      loadMembers(table),
      resizing(table, self),
      whole(table, index, arenas, self),
    ],
  }));
  const Walk = walkFor(needs);
  const { found, ...access } = rowAccess(
    { ...table, adapt: cacheAccess(table) },
    {
      type: code`${Walk}<${tableClass}>`,
      start: (owner) => code`new ${Walk}(${owner})`,
    },
  );
  return {
    ...access,

    table: tableClass,
    keyHash: table.keyHash,
    each: (owner, body) => eachLinkedRow(owner, body(found(owner, EACH_ROW)), EACH_ROW),
    maintenance: { ...ownMaintenance, stats: index.stats, trimArenas: arenas.trim },
    numbered: { found, search: index.search },
    purge: needs.ttl === undefined ? undefined : (owner) => code`${owner}.purge();`,
    inherit: (into, from) => inherit(needs, into, from),
  };
}

const inherit = ({ ttl, weight }: Needs, into: Code, from: Code): Code =>
  code`${[
    ttl !== undefined && code`[${into}.ttl, ${into}.now] = [${from}.ttl, ${from}.now];`,
    weight &&
      code`[${into}.maxWeight, ${into}.changes] = [${from}.maxWeight, ${from}.changes + 1];`,
  ]}`;

const state = ({ rows, key, value, needs }: RowTable, index: RowIndex): Members => [
  counter("size"),
  counter("capacity"),
  counter("used", "No row from this one on has been filled."),
  counter("free", "The first of the rows whose entries were removed, each linked to the next.", -1),
  counter("oldest", undefined, -1),
  counter("newest", undefined, -1),
  needs.walks && counter("clock", "The last stamp that was given out."),
  needs.reportsEvictions && {
    name: "onEvict",
    type: evictionListener(needs, key.type, value?.type),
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
      ${needs.ttl !== undefined && code`this.deadlines = new ${Deadlines}(capacity);`}`,
  },
];

function whole(
  table: RowTable,
  index: RowIndex,
  arenas: Arenas,

  self: Code,
): Members {
  const { needs } = table;
  const [expires, weighs] = [needs.ttl !== undefined, needs.weight !== undefined];
  const [other, newest] = [code`other`, code`this.newest`];
  const { key, value } = table.entry(other, ROW);
  return [
    {
      name: "clear",
      returns: VOID,
      body: code`
        ${index.unlinkAll}
        ${keepReferences(table.rows, 0)}
        ${arenas.clear}
        ${expires && code`this.deadlines.clear();`}
        ${needs.fetch && code`this.loads.byHash.clear();`}
        ${weighs && [code`this.weight = 0;`, code`this.changes++;`]}
        this.size = this.used = 0;
        this.free = this.oldest = this.newest = -1;
        ${arenas.giveBack}
        ${hasRefreshes(needs) && code`this.refreshes.abortAll();`}`,
    },
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`${[
        index.adopt?.(other),
        inherit(needs, THIS, other),
        eachLinkedRow(
          other,
          code`
          this.append(${join([index.missOf(other, ROW), ...key, ...value])});
          ${expires && code`this.expireAt(${newest}, ${deadlineOf(other, ROW)});`}
          ${weighs && code`this.weight += ${weightOf(table, THIS, newest)} = ${weightOf(table, other, ROW)} ?? 0;`}`,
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
          expires && code`this.capacity * ${DEADLINE_BYTES}`,
        ],
        " + ",
      ),
    ),
  ];
}
