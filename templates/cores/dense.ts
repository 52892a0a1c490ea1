import { type Code, code, join } from "../code/code.ts";
import { internalClass, type Members, type Method, runtime } from "../code/declarations.ts";
import { BOOLEAN, counter, getter, NUMBER, THIS, VOID } from "../code/members.ts";
import { identifier, member } from "../code/text.ts";
import { moduleSeeding } from "../hashes/seeding.ts";
import { noWords } from "../helpers/bits.ts";
import { type Core, type CoreSpec, refuseFull } from "./core.ts";
import {
  adoptColumns,
  copyNumbers,
  copyReferences,
  cutColumns,
  cutFields,
  keepReferences,
} from "./cut-rows.ts";
import { grownCapacity, reserved } from "./growth.ts";
import type { IndexChoice, RowIndex } from "./indexes/row-index.ts";
import { EACH_ROW, eachLiveRow, ROW, rowAccess, rowMethods } from "./row-access.ts";
import { rowAlgebra, rowAlgebraMethods } from "./row-algebra.ts";
import { type RowTable, rowTable } from "./row-table.ts";
import { type Watching, watching } from "./walk.ts";

interface Dense {
  readonly table: RowTable;
  readonly index: RowIndex;
  readonly watch: Watching;
  readonly grows: boolean;
  /** An interner has no gaps. */
  readonly removes: boolean;
  /** The number of rows that there is storage for. */
  readonly room: Code;
}

/** Rows in insertion order, with gaps where entries were removed, and an index beside them. */
export function denseCore(spec: CoreSpec, choice: IndexChoice): Core {
  const { plan } = spec;
  const table = rowTable(spec, { seeding: moduleSeeding, isCut: true, ownLanes: choice.lanes });
  const removes = plan.kind !== "interner";
  const eachRow = (body: Code): Code => code`
    for (let row = 0; row < this.used; row++) {
      ${removes && code`if (!this.isLive(row)) continue;`}
      ${body}
    }`;
  const index = choice.make({ ...table, removes, reusesRows: false, eachRow });
  const grows = plan.capacity === undefined;
  const dense = {
    table,
    index,
    watch: watching(plan),
    grows,
    removes,
    room: grows ? code`this.capacity` : code`this.room`,
  };
  const tableClass = internalClass(`${spec.title}Table`, (self) => ({
    docs: `The rows of a ${plan.name}, in insertion order, and their index.`,
    members: [
      state(dense),
      rowMethods(table),
      index.members,
      insertion(dense),
      removes ? gaps(dense) : NO_GAPS,
      grows ? growth(dense, self) : allocation(dense, self),
      clearing(dense),
      rowAlgebraMethods(table, index, self),
    ],
  }));
  const { found, ...access } = rowAccess(table, dense.watch.walk(tableClass));
  return {
    ...access,
    table: tableClass,
    keyHash: table.keyHash,
    each: (owner, body) => eachLiveRow(owner, body(found(owner, EACH_ROW)), EACH_ROW),
    numbered: { found, search: index.search },
    algebra: rowAlgebra,
  };
}

const state = ({ table, watch, grows, removes }: Dense): Members => [
  counter("size"),
  counter("capacity"),
  !grows && counter("room", "The number of rows."),
  counter(
    "used",
    removes
      ? "The rows filled so far, those of removed entries included."
      : "The rows filled so far.",
  ),
  removes && [
    counter("first", "No row before this one is live."),
    { docs: "A bit for each row whose entry was removed.", name: "removed", initial: noWords },
  ],
  watch.members,
  cutFields(table.rows),
];

function insertion({ table, index, watch, grows, removes, room }: Dense): Method[] {
  const parameters = { [index.ignoresMiss ? "_miss" : "miss"]: NUMBER, ...table.entryParameters };
  const makeRoom = !removes
    ? grows && code`if (this.used === this.capacity) this.resize(${grownCapacity}(this.capacity));`
    : code`if (this.used === ${room}) this.${member(grows ? "makeRoom" : "closeGaps")}();`;
  const append = code`
    ${!grows && code`if (this.size === this.capacity) ${refuseFull(table.name)}`}
    ${makeRoom}
    const row = this.used++;
    this.size++;
    ${table.storeParameters(ROW)}
    ${index.link}
    ${watch.onChange}`;
  const insert = {
    docs: "Adds a key for which `find` gave `miss`.",
    name: "insert",
    parameters,
    returns: VOID,
  };
  if (!index.prepare) return [{ ...insert, body: append }];
  return [
    {
      ...insert,
      body: code`${[index.prepare, code`this.append(${join(Object.keys(parameters).map(identifier))});`]}`,
    },
    { name: "append", parameters, returns: VOID, body: append },
  ];
}

const row = { row: NUMBER };

const NO_GAPS: Method[] = [
  { name: "isLive", parameters: row, returns: BOOLEAN, body: code`return row < this.used;` },
  {
    name: "nextLive",
    parameters: row,
    returns: NUMBER,
    body: code`return row < this.used ? row : -1;`,
  },
  { name: "runEnd", returns: NUMBER, body: code`return this.used;` },
];

const widened = runtime("gaps", "widened");
const firstClearBit = runtime("gaps", "firstClearBit");

const USED_WORDS = code`(this.used + 31) >>> 5`;

const gaps = ({ table, index, watch, room }: Dense): Method[] => [
  {
    name: "remove",
    parameters: row,
    returns: VOID,
    body: code`
      if (this.removed.length <= row >>> 5) this.removed = ${widened}(this.removed, ${room});
      ${index.unlink}
      this.removed[row >>> 5] = (this.removed[row >>> 5] ?? 0) | (1 << row);
      this.size--;
      ${table.rows.release(THIS, ROW)}
      ${watch.onRemove}
      // So that a walk over the survivors costs what they do.
      if (this.size * 16 + 64 < this.used) this.closeGaps();`,
  },
  {
    name: "isLive",
    parameters: row,
    returns: BOOLEAN,
    body: code`return this.size === this.used || ((this.removed[row >>> 5] ?? 0) & (1 << row)) === 0;`,
  },
  {
    name: "nextLive",
    parameters: row,
    returns: NUMBER,
    body: code`
      const live = this.size === this.used ? row : ${firstClearBit}(this.removed, Math.max(row, this.first));
      if (row <= this.first) this.first = Math.min(live, this.used);
      return live < this.used ? live : -1;`,
  },
  {
    name: "runEnd",
    parameters: row,
    returns: NUMBER,
    body: code`
      if (this.size === this.used) return this.used;
      return (this.removed[row >>> 5] ?? 0) >>> row === 0 ? Math.min((row | 31) + 1, this.used) : row + 1;`,
  },
  {
    name: "closeGaps",
    returns: VOID,
    body: code`
      ${index.unlinkAll}
      for (let row = 0, from = -1; row < this.size; row++) {
        from = this.nextLive(from + 1);
        ${table.rows.copy(THIS, ROW, THIS, code`from`)}
      }
      ${keepReferences(table.rows, code`this.size`)}
      this.era = this.era?.end(this.removed.slice(0, ${USED_WORDS}));
      this.removed.fill(0, 0, ${USED_WORDS});
      this.used = this.size;
      this.first = 0;
      ${index.adopt ? code`this.linkAll();` : index.linkAll}`,
  },
];

const copyCounts = ({ table, removes }: Dense): Code => code`
  this.size = other.size;
  this.used = other.used;
  ${removes && code`if (other.size < other.used) this.removed = other.removed.slice(0, ${USED_WORDS});`}
  ${copyReferences(table.rows, code`other`)}`;

const linkAll = ({ index }: Dense): Method[] => [
  { name: "linkAll", returns: VOID, body: index.linkAll },
];

function growth(dense: Dense, self: Code): Members {
  const { table, index, watch, removes } = dense;
  const { rows } = table;
  const hasNumbers = rows.columns.some(({ start }) => start);
  return [
    removes && {
      docs: "Closes the gaps if that frees a quarter of the rows, which pays for it.",
      name: "makeRoom",
      returns: VOID,
      body: code`
        if (this.size * 4 < this.capacity * 3) this.closeGaps();
        else this.resize(${grownCapacity}(this.capacity));`,
    },
    {
      docs: "Allocates first, so that running out of memory changes nothing.",
      name: "resize",
      parameters: { capacity: NUMBER, ...(hasNumbers && { "source = this": self }) },
      returns: VOID,
      body: code`
        ${index.allocate?.(code`capacity`)}
        ${cutColumns(rows, code`capacity`)}
        ${copyNumbers(rows, "locals", code`source`, code`this.used`)}
        ${adoptColumns(rows)}
        this.capacity = capacity;
        ${index.adopt && [index.adopt, code`this.linkAll();`]}`,
    },
    linkAll(dense),
    {
      name: "reserve",
      parameters: { count: NUMBER },
      returns: VOID,
      body: removes
        ? code`
          // With a quarter of the rows spare, closing the gaps always makes room.
          const rows = Math.min(Math.ceil(count / 0.749), 2 ** 28);
          if (rows > this.capacity) this.resize(${reserved}(rows, this.capacity));`
        : code`if (count > this.capacity) this.resize(${reserved}(count, this.capacity));`,
    },
    {
      name: "trim",
      returns: VOID,
      body: code`
        ${removes && [watch.onChange, code`if (this.size < this.used) this.closeGaps();`, code`this.removed = ${noWords};`]}
        if (this.size < this.capacity) this.resize(this.size);`,
    },
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`
        if (other.size === 0) return;
        ${copyCounts(dense)}
        this.resize(Math.min(other.capacity, other.used * 2)${hasNumbers && code`, other`});
        ${index.copy}`,
    },
  ];
}

function allocation(dense: Dense, self: Code): Members {
  const { table, index, removes } = dense;
  return [
    {
      name: "constructor",
      parameters: { capacity: NUMBER },
      body: code`
        this.capacity = capacity;
        ${removes && code`// A full table has a quarter of its rows spare, so that it closes its gaps only now and then.`}
        this.room = capacity${removes && code` + (capacity >> 2) + 2`};
        ${index.allocate?.(code`this.room`)}
        ${index.adopt}
        ${cutColumns(table.rows, code`this.room`)}
        ${adoptColumns(table.rows)}
        ${removes && code`this.removed = ${widened}(${noWords}, this.room);`}`,
    },
    linkAll(dense),
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`
        ${copyCounts(dense)}
        ${copyNumbers(table.rows, THIS, code`other`, code`this.used`)}
        ${index.adopt ? code`this.linkAll();` : index.copy}`,
    },
  ];
}

const clearing = ({ table, index, watch, removes, room }: Dense): Members => [
  {
    name: "clear",
    returns: VOID,
    body: code`
      if (this.used === 0) return;
      ${index.unlinkAll}
      ${keepReferences(table.rows, 0)}
      ${watch.onChange}
      this.era = this.era?.end();
      ${removes && code`if (this.size < this.used) this.removed.fill(0, 0, ${USED_WORDS});`}
      this.size = this.used = ${removes && code`this.first = `}0;`,
  },
  getter(
    "byteLength",
    undefined,
    NUMBER,
    code`${room} * ${table.rows.bytesPerRow} + ${index.byteLength}${removes && code` + this.removed.byteLength`}`,
  ),
];
