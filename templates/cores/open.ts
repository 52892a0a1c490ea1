import { code, type Code, join } from "../code/code.ts";
import { helper, type Members, type Method, supportClass } from "../code/declarations.ts";
import { BOOLEAN, counter, getter, NUMBER, THIS, VOID } from "../code/members.ts";
import { moduleSeeding } from "../hashes/seeding.ts";
import type { Core, CoreSpec } from "./core.ts";
import { capacityMethods, grownCapacity } from "./growth.ts";
import { refuseFull, rowAccess, type RowTable, rowTable } from "./row-table.ts";
import { statsMethod } from "./stats.ts";
import { strictWalk } from "./strict-walk.ts";
import type { Walking } from "./walk.ts";

interface Open {
  readonly table: RowTable;
  readonly walking: Walking;
  readonly capacity: number;
  readonly slots: number;
}

const LEAST_CAPACITY = 4;

/** Up to this capacity a table is sparse, which spares mispredicted branches. */
const SPARSE_CAPACITY = 8192;

function slotsFor(capacity: number): number {
  const least = capacity <= 4 ? 8 : Math.ceil(capacity * (capacity <= SPARSE_CAPACITY ? 3 : 1.75));
  const step = 1 << (29 - Math.clz32(least));
  return Math.ceil(least / step) * step;
}

const slotsForCapacity = helper(
  "slotsForCapacity",
  (name) => code`
  /** Sparse while that is cheap, and always a number of three bits followed by zeros. */
  function ${name}(capacity: number): number {
    const least = capacity <= 4 ? 8 : Math.ceil(capacity * (capacity <= ${SPARSE_CAPACITY} ? 3 : 1.75));
    const step = 1 << (29 - Math.clz32(least));
    return Math.ceil(least / step) * step;
  }`,
);

const randomSalt = code`(Math.random() * 2 ** 30) | 1`;

/** Keys and values in the probed rows themselves, with a tag byte for each. */
export function openCore(spec: CoreSpec): Core {
  const table = rowTable(spec, { seeding: moduleSeeding, hashed: true });
  const walking = strictWalk(spec);
  const capacity = spec.capacity ?? LEAST_CAPACITY;
  const open = { table, walking, capacity, slots: slotsFor(capacity) };
  const tableClass = supportClass(`${spec.title}Table`, (self) => ({
    docs: `The storage of a ${spec.name}: open addressing with linear probing, over the rows themselves.`,
    members: [state(open), walking.members, probing(open), rebuilding(open), whole(open, self)],
  }));
  return { ...rowAccess(table, false), table: tableClass, walk: walking.walk(tableClass) };
}

const state = ({ table, capacity, slots }: Open): Members => [
  counter("size"),
  counter("capacity", undefined, capacity),
  counter("used", "The number of rows.", slots),
  counter("first", "No row before this one is live."),
  counter("tombstones"),
  {
    docs: "Gives each table its own order. With one order, copying a large table into a small one would pile up its keys.",
    name: "salt",
    type: NUMBER,
    initial: randomSalt,
  },
  {
    docs: "A tag is 0 if its row is empty, 1 if its entry was removed, and otherwise 128 plus seven bits of the hash.",
    name: "tags",
    type: code`Uint8Array`,
    initial: code`new Uint8Array(${slots})`,
  },
  table.rows.fields(slots),
];

const probing = ({ table, walking }: Open): Method[] => [
  {
    docs: "The row at which the probe for `hash` starts. It scales 29 bits by the three leading bits of `used`, which keeps the order when the table grows.",
    name: "home",
    parameters: { hash: NUMBER },
    returns: NUMBER,
    body: code`
      const shift = Math.clz32(this.used);
      return Math.imul(Math.imul(hash, this.salt) >>> 3, this.used >>> (29 - shift)) >>> shift;`,
  },
  {
    docs: "The key's row, or -1. A quarter of the rows is always empty, so the probe ends.",
    name: "find",
    parameters: table.findParameters,
    returns: NUMBER,
    body: code`
      const { tags, used } = this;
      const wanted = (hash & 127) | 128;
      for (let entry = this.home(hash); ; entry = entry + 1 === used ? 0 : entry + 1) {
        const tag = tags[entry];
        if (tag === wanted && ${table.holdsKey(code`entry`)}) return entry;
        if (tag === 0) return -1;
      }`,
  },
  {
    docs: "Takes the first free row on the probe for `hash`.",
    name: "claim",
    parameters: { hash: NUMBER },
    returns: NUMBER,
    body: code`
      const { tags, used } = this;
      let entry = this.home(hash);
      while ((tags[entry] ?? 0) > 1) entry = entry + 1 === used ? 0 : entry + 1;
      this.tombstones -= tags[entry] ?? 0;
      tags[entry] = (hash & 127) | 128;
      return entry;`,
  },
  {
    docs: "Adds a key that is not there.",
    name: "insert",
    parameters: table.insertParameters,
    returns: VOID,
    body: code`
      if (this.size === this.capacity) ${table.capacity === undefined ? code`this.resize(${grownCapacity}(this.capacity));` : refuseFull(table)}
      if (this.size + this.tombstones >= (this.used >> 2) * 3) this.purge();
      const entry = this.claim(hash);
      this.size++;
      this.first = 0;
      ${table.storeParameters(code`entry`)}
      ${walking.onInsert}`,
  },
  {
    name: "remove",
    parameters: { entry: NUMBER },
    returns: VOID,
    body: code`
      // No probe passes through a row that an empty one follows.
      const tag = Math.min(this.tags[entry + 1 === this.used ? 0 : entry + 1] ?? 0, 1);
      this.tags[entry] = tag;
      this.tombstones += tag;
      this.size--;
      ${table.rows.release(THIS, code`entry`)}
      ${walking.onRemove}`,
  },
  {
    name: "isLive",
    parameters: { entry: NUMBER },
    returns: BOOLEAN,
    body: code`return (this.tags[entry] ?? 0) > 1;`,
  },
  {
    docs: "The first live row from `entry` on, or `used`.",
    name: "nextLive",
    parameters: { entry: NUMBER },
    returns: NUMBER,
    body: code`
      while (entry < this.used && !this.isLive(entry)) entry++;
      return entry;`,
  },
];

function rebuilding({ table, walking, capacity }: Open): Members {
  const { rows } = table;
  const grows = table.capacity === undefined;
  return [
    {
      docs: "Clears the tombstones in place. It starts at an empty row, which no probe crosses, so an entry only ever moves into rows that are settled.",
      name: "purge",
      returns: VOID,
      body: code`
        const { tags, used } = this;
        for (let left = used, from = tags.indexOf(0); left > 0; left--, from = from + 1 === used ? 0 : from + 1) {
          const live = this.isLive(from);
          tags[from] = 0;
          if (!live) continue;
          const entry = this.claim(${table.hashAt(THIS, code`from`)});
          if (entry === from) continue;
          ${rows.copy(THIS, code`entry`, THIS, code`from`)}
          ${rows.release(THIS, code`from`)}
        }
        this.tombstones = 0;`,
    },
    grows && capacityMethods(capacity),
    grows && {
      docs: "Allocates first, so that running out of memory leaves the table as it was.",
      name: "resize",
      parameters: { capacity: NUMBER },
      returns: VOID,
      body: code`
        const { tags, used, ${join(rows.columns.map(({ id }) => id))} } = this;
        const slots = ${slotsForCapacity}(capacity);
        Object.assign(this, { tags: new Uint8Array(slots), ${join(rows.columns.map(({ id, allocate }) => code`${id}: ${allocate(code`slots`)}`))} });
        // A table that shrinks may be refilled in the order that it had.
        if (capacity < this.capacity) this.salt = ${randomSalt};
        this.capacity = capacity;
        this.used = slots;
        this.tombstones = this.first = 0;
        for (let from = 0; from < used; from++) {
          if ((tags[from] ?? 0) <= 1) continue;
          const entry = this.claim(${table.hashAt("locals", code`from`)});
          ${rows.copy(THIS, code`entry`, "locals", code`from`)}
        }
        ${walking.onMove}`,
    },
  ];
}

const whole = ({ table, walking }: Open, self: Code): Members => [
  {
    name: "clear",
    returns: VOID,
    body: code`
      if (this.size === 0) return;
      this.tags.fill(0);
      ${table.rows.releaseRange(THIS, 0, code`this.used`)}
      this.size = this.tombstones = this.first = 0;
      ${walking.onClear}`,
  },
  {
    docs: "Makes this new table a copy of `other`, in an order of its own.",
    name: "copyFrom",
    parameters: { other: self },
    returns: VOID,
    body: code`
      ${table.capacity === undefined && code`this.reserve(other.capacity);`}
      for (let from = other.nextLive(0); from < other.used; from = other.nextLive(from + 1)) {
        const entry = this.claim(${table.hashAt(code`other`, code`from`)});
        ${table.rows.copy(THIS, code`entry`, code`other`, code`from`)}
      }
      this.size = other.size;`,
  },
  getter("byteLength", undefined, NUMBER, code`this.used * ${table.rows.bytesPerRow + 1}`),
  statsMethod(
    code`this.used`,
    (count) => code`
    for (let entry = this.nextLive(0); entry < this.used; entry = this.nextLive(entry + 1)) {
      ${count(code`((entry - this.home(${table.hashAt(THIS, code`entry`)}) + this.used) % this.used) + 1`)}
    }`,
  ),
];
