import { code, type Code } from "../code/code.ts";
import { type Members, type Method, setup, supportClass } from "../code/declarations.ts";
import { BOOLEAN, counter, getter, NUMBER, THIS, VOID } from "../code/members.ts";
import { moduleSeeding } from "../hashes/seeding.ts";
import type { Core, CoreSpec } from "./core.ts";
import type { DenseIndex } from "./dense-index.ts";
import { capacityMethods, grownCapacity, quickRows } from "./growth.ts";
import { liveWalk } from "./live-walk.ts";
import { nativeIndex, suitsNativeMap } from "./native-index.ts";
import { refuseFull, rowAccess, type RowTable, rowTable } from "./row-table.ts";
import { times } from "./rows.ts";
import { strictWalk } from "./strict-walk.ts";
import type { Walking } from "./walk.ts";
import { wordIndex } from "./word-index.ts";

interface Dense {
  readonly table: RowTable;
  readonly index: DenseIndex;
  readonly walking: Walking;
  /** The rows that it starts with. */
  readonly rowCount: number;
}

const noneRemoved = setup(
  "noneRemoved",
  (name) => code`const ${name}: Int32Array = /* @__PURE__ */ new Int32Array(0);`,
);

/** Rows in insertion order, with gaps where entries were removed, and an index beside them. */
export function denseCore(spec: CoreSpec): Core {
  const native = suitsNativeMap(spec.keyType);
  const table = rowTable(spec, { seeding: moduleSeeding, hashed: !native });
  const walking = spec.order === "any" ? strictWalk(spec) : liveWalk(spec);
  // A full fixed table has a quarter of its rows spare, so that it closes its gaps only now and then.
  const rowCount =
    spec.capacity === undefined
      ? quickRows(table.rows, 2, 8)
      : spec.capacity + (spec.capacity >> 2) + 2;
  const dense = { table, walking, rowCount, index: native ? nativeIndex(table) : wordIndex(table) };
  const tableClass = supportClass(`${spec.title}Table`, (self) => ({
    docs: `The storage of a ${spec.name}: rows in insertion order, and an index that finds a key's row.`,
    members: [
      state(dense),
      dense.index.members(rowCount),
      walking.members,
      changes(dense),
      gaps(dense),
      whole(dense, self),
    ],
  }));
  const { loop } = walking;
  return {
    ...rowAccess(table, !native),
    table: tableClass,
    walk: walking.walk(tableClass),
    loop:
      loop &&
      ((owner, body) => code`
      const table = ${owner};
      ${loop(body(table.entry(code`table`, code`entry`)))}`),
  };
}

const state = ({ table, rowCount }: Dense): Members => [
  counter("size"),
  counter("capacity", undefined, table.capacity ?? rowCount),
  counter("used", "The rows filled so far, those of removed entries included."),
  counter("first", "No row before this one is live."),
  {
    docs: `A bit for each row whose entry was removed${table.capacity === undefined ? ", once there is one" : ""}.`,
    name: "removed",
    type: code`Int32Array`,
    initial:
      table.capacity === undefined ? noneRemoved : code`new Int32Array(${(rowCount + 31) >> 5})`,
  },
  table.rows.fields(rowCount),
];

function changes({ table, index, walking, rowCount }: Dense): Method[] {
  const grows = table.capacity === undefined;
  return [
    {
      docs: "Adds a key that is not there.",
      name: "insert",
      parameters: table.insertParameters,
      returns: VOID,
      body: code`
        ${
          grows
            ? code`if (this.used === this.capacity) this.makeRoom();`
            : code`
            if (this.size === ${table.capacity}) ${refuseFull(table)}
            if (this.used === ${rowCount}) this.makeRoom();`
        }
        const entry = this.used++;
        this.size++;
        ${table.storeParameters(code`entry`)}
        ${index.link}
        ${walking.onInsert}`,
    },
    {
      name: "remove",
      parameters: table.hashed ? { hash: NUMBER, entry: NUMBER } : { entry: NUMBER },
      returns: VOID,
      body: code`
        ${grows && code`if (this.removed.length === 0) this.removed = new Int32Array((this.capacity + 31) >>> 5);`}
        ${index.unlink}
        this.removed[entry >>> 5] = (this.removed[entry >>> 5] ?? 0) | (1 << entry);
        this.size--;
        ${table.rows.release(THIS, code`entry`)}
        ${walking.onRemove}`,
    },
    {
      docs: grows
        ? "Closes the gaps if that frees a quarter of the rows, so that churn is paid for and memory stays flat."
        : undefined,
      name: "makeRoom",
      returns: VOID,
      body: code`
        ${grows && code`if (this.size > this.capacity * 0.75) return this.resize(${grownCapacity}(this.capacity));`}
        this.closeGaps();
        ${index.compacted}`,
    },
  ];
}

const gaps = ({ table, index, walking }: Dense): Method[] => [
  {
    name: "isLive",
    parameters: { entry: NUMBER },
    returns: BOOLEAN,
    body: code`return this.size === this.used || ((this.removed[entry >>> 5] ?? 0) & (1 << entry)) === 0;`,
  },
  {
    docs: "The first live row from `entry` on, or a number that is not below `used`.",
    name: "nextLive",
    parameters: { entry: NUMBER },
    returns: NUMBER,
    body: code`
      while (entry < this.used && !this.isLive(entry)) entry = this.removed[entry >>> 5] === -1 ? (entry | 31) + 1 : entry + 1;
      return entry;`,
  },
  {
    name: "closeGaps",
    returns: VOID,
    body: code`
      if (this.size === this.used) return;
      ${walking.onMove}
      for (let entry = this.nextLive(0), kept = 0; entry < this.used; entry = this.nextLive(entry + 1), kept++) {
        ${table.rows.copy(THIS, code`kept`, THIS, code`entry`)}
        ${index.moved}
      }
      ${table.rows.releaseRange(THIS, code`this.size`, code`this.used`)}
      this.removed.fill(0);
      this.used = this.size;
      this.first = 0;`,
  },
];

function whole({ table, index, walking, rowCount }: Dense, self: Code): Members {
  const { rows } = table;
  const grows = table.capacity === undefined;
  const rowBytes = code`${grows ? code`this.capacity * ${rows.bytesPerRow}` : rowCount * rows.bytesPerRow} + this.removed.byteLength`;
  return [
    grows && capacityMethods(rowCount),
    grows && {
      docs: "Allocates first, so that running out of memory leaves the table as it was.",
      name: "resize",
      parameters: { capacity: NUMBER },
      returns: VOID,
      body: code`
        ${index.allocate}
        ${rows.columns.map(({ id, allocate }) => code`const ${id} = ${allocate(code`capacity`)};`)}
        this.closeGaps();
        ${rows.columns.map(({ id, stride, blank }) =>
          blank
            ? code`for (let entry = 0; entry < this.used; entry++) ${id}[entry] = this.${id}[entry] as (typeof ${id})[number];`
            : code`${id}.set(capacity < this.capacity ? this.${id}.subarray(0, ${times(code`capacity`, stride)}) : this.${id});`,
        )}
        ${rows.columns.map(({ id }) => code`this.${id} = ${id};`)}
        this.capacity = capacity;
        this.removed = ${noneRemoved};
        ${index.adopt}`,
    },
    {
      name: "clear",
      returns: VOID,
      body: code`
        if (this.used === 0) return;
        ${walking.onClear}
        ${index.clear}
        ${rows.releaseRange(THIS, 0, code`this.used`)}
        this.removed.fill(0);
        this.size = this.used = this.first = 0;`,
    },
    {
      docs: "Makes this new table a copy of `other`.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`
      ${rows.columns.map(({ id }) => code`this.${id} = other.${id}.slice();`)}
      ${index.copy}
      this.removed = other.removed.slice();
      this.size = other.size;
      this.used = other.used;
      ${grows && code`this.capacity = other.capacity;`}`,
    },
    getter("byteLength", undefined, NUMBER, code`${rowBytes} + ${index.byteLength}`),
  ];
}
