import { code, type Hole, join } from "../../code/code.ts";
import { tableClassOf, type Members, type Method } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import { moduleSeeding } from "../../elements/hashes/seeding.ts";
import { arenasOf, setKeyMethod } from "../arenas.ts";
import type { Core, CoreSpec } from "../core.ts";
import { cutFields, keepReferences } from "../cut-rows.ts";
import type { IndexChoice } from "../indexes/row-index.ts";
import { EACH_ROW, rowAccess, rowMethods } from "../row-access.ts";
import { rowTable } from "../row-table.ts";
import { FIRST_ROWS } from "../slab.ts";
import { rowAlgebra, rowAlgebraMethods } from "./algebra.ts";
import type { Dense, Room } from "./dense.ts";
import { withGaps } from "./gaps.ts";
import { noGaps } from "./no-gaps.ts";
import { fixedRoom, growingRoom } from "./room.ts";
import { denseWalk } from "./walk.ts";
import { walkTracking } from "./walk-tracking.ts";

/** Rows in order of insertion, and an index beside them. */
export function denseCore(spec: CoreSpec, choice: IndexChoice): Core {
  // A table that only ever grows, and is never copied, does with plain arrays.
  const isCut = spec.needs.order !== "unseen" || spec.capacity !== undefined;
  const table = rowTable(spec, { seeding: moduleSeeding, isCut, ownLanes: choice.lanes });
  const gaps = spec.needs.removal ? withGaps(spec.needs) : noGaps;
  const index = choice.make({
    ...table,
    reusesRows: false,
    used: gaps.used,
    eachRow: (body) => gaps.eachRow(THIS, body),
  });
  const tracking = walkTracking(spec);
  const arenas = arenasOf(table, (body) => gaps.eachRow(THIS, body));
  const dense = { table, index, gaps, tracking, arenas };
  const room = spec.capacity === undefined ? growingRoom(dense) : fixedRoom(dense);
  const tableClass = tableClassOf(`${spec.title}Table`, (self) => ({
    docs: `The rows of a ${spec.name}, in insertion order, and their index.`,
    members: [
      counter("size"),
      counter("capacity", undefined, isCut ? 0 : FIRST_ROWS),
      cutFields(table.rows),
      rowMethods(table),
      index.members,
      insertion(dense, room),
      gaps.members(dense, room.rows),
      tracking.members,
      arenas.members,
      setKeyMethod(table, arenas),
      room.members(self),
      { name: "linkAll", returns: VOID, body: index.linkAll },
      whole(dense, room),
      rowAlgebraMethods(dense, self),
    ],
  }));
  const { found, ...access } = rowAccess(table, denseWalk(spec, dense, tableClass));
  return {
    ...access,
    table: tableClass,
    keyHash: table.keyHash,
    each: (owner, body) => gaps.eachRow(owner, (row) => body(found(owner, row)), EACH_ROW),
    maintenance: {
      stats: index.stats,
      trimArenas: arenas.trim,
      reserve: gaps.maintenance.reserve,
      presize: (owner, count) => code`${owner}.resize(${count});`,
      trim: (owner) =>
        code`${[tracking.onChange(owner), gaps.maintenance.trim(owner), arenas.trim(owner)]}`,
    },
    numbered: { found, search: index.search },
    algebra: rowAlgebra,
  };
}

function insertion({ table, index, gaps, tracking, arenas }: Dense, room: Room): Method[] {
  const parameters = { [index.ignoresMiss ? "_miss" : "miss"]: NUMBER, ...table.entryParameters };
  const append = code`
    ${room.ensure}
    ${arenas.makeRoom(table.keyParts)}
    ${gaps.takeRow(ROW)}
    ${table.storeParameters(ROW)}
    ${index.link(ROW, code`miss`)}
    ${tracking.onChange(THIS)}`;
  const insert = {
    docs: "Adds a key for which `find` gave `miss`.",
    name: "insert",
    parameters,
    returns: VOID,
  };
  const inserting = (rest: Hole): Method => ({ ...insert, body: code`${[table.ownKey, rest]}` });
  if (!index.prepare) return [inserting(append)];
  return [
    inserting([
      index.prepare,
      code`this.append(${join(Object.keys(parameters).map(identifier))});`,
    ]),
    { name: "append", parameters, returns: VOID, body: append },
  ];
}

const whole = ({ table, index, gaps, tracking, arenas }: Dense, room: Room): Members => [
  {
    name: "clear",
    returns: VOID,
    body: code`
      if (${gaps.used(THIS)} === 0) return;
      ${index.unlinkAll}
      ${keepReferences(table.rows, 0)}
      ${tracking.onChange(THIS)}
      ${tracking.onRenumber()}
      ${arenas.clear}
      ${gaps.clear}`,
  },
  getter(
    "byteLength",
    undefined,
    NUMBER,
    join(
      [
        code`${room.rows} * ${table.rows.bytesPerRow}`,
        index.byteLength,
        gaps.byteLength,
        arenas.byteLength,
      ],
      " + ",
    ),
  ),
];
