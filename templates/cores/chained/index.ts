import { type Code, code, join, nth } from "../../code/code.ts";
import { type Members, type Method, supportClass } from "../../code/declarations.ts";
import { getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import { keyHash } from "../../hashes/index.ts";
import { moduleSeeding, passedSeeding, randomWords } from "../../hashes/seeding.ts";
import { counted } from "../../parts.ts";
import { locked } from "../../runtime/locks.ts";
import { at } from "../../types/leaf.ts";
import type { BufferLayout } from "../buffer-layout.ts";
import type { Core, CoreSpec } from "../core.ts";
import { refuseFull, type RowTable, rowTable } from "../row-table.ts";
import { statsMethod } from "../stats.ts";
import { bucketWalk } from "./bucket-walk.ts";
import { optimisticPeek } from "./peek.ts";

export interface Chained {
  readonly table: RowTable;
  readonly buckets: number;
  /** The words of the bitmap of rows. */
  readonly rowWords: number;
  /** The cell with the row that follows `row` in its bucket, plus one. */
  linkOf(owner: Code, row: Code): Code;
  /** Runs `body` on each `entry` of the bucket whose lock word is at `bucket`. */
  eachEntry(owner: Code, body: Code): Code;
}

const BUFFER = code`this.buffer`;
const ENTRY = code`entry`;

/** Chained buckets with a lock each. Rows never move, so a thread that holds one lock disturbs no other. */
export function chainedCore(spec: CoreSpec, layout: BufferLayout): Core {
  const capacity = spec.capacity ?? 0;
  const table = rowTable(spec, {
    seeding: passedSeeding,
    hashed: false,
    ownLanes: [{ suffix: "link", kind: "i32", width: 1 }],
  });
  const linkOf = (owner: Code, row: Code): Code => at(nth(table.ownCells(owner, row)));
  const chained: Chained = {
    table,
    buckets: 2 ** Math.ceil(Math.log2(Math.max(capacity, 1))),
    // An eighth of the rows is spare, so that a free one is near even in a full table.
    rowWords: Math.ceil((capacity * 1.125 + 1) / 32),
    linkOf,
    eachEntry: (owner, body) => code`
      for (let entry = (${owner}.buckets[bucket + 1] ?? 0) - 1; entry >= 0; entry = (${linkOf(owner, ENTRY)} ?? 0) - 1) {
        ${body}
      }`,
  };
  const fields = state(chained, layout);
  const tableClass = supportClass(`${spec.title}Table`, (self) => ({
    docs: `One thread's view of the buffer of a ${spec.name}. \`insert\` and \`remove\` need the lock of the key's bucket.`,
    members: [
      fields,
      probing(chained),
      allocation(chained),
      whole(chained, self, walking.walk, access),
    ],
  }));
  const access = bucketAccess(chained);
  const walking = bucketWalk(chained, tableClass, access);
  return {
    ...access,
    ...walking,
    peek: optimisticPeek(table, access.probe),
    table: tableClass,
    keyHash: keyHash(spec.key, spec.keyType, moduleSeeding),
  };
}

function state({ table, buckets, rowWords }: Chained, layout: BufferLayout): Members {
  const secretStart = layout.take(12);
  const secret = (buffer: Code): Code => code`new Int32Array(${buffer}, ${secretStart}, 3)`;
  const words = (name: string, docs: string, initial: Code): Members => ({
    docs,
    name,
    is: ["readonly"],
    type: code`Int32Array`,
    initial,
  });
  const views = [
    words("secret", "What seeds the hash, so that every thread agrees on it.", secret(BUFFER)),
    words("count", "The number of entries.", layout.words(BUFFER, 1)),
    words(
      "buckets",
      "For each bucket: its lock, then its first row plus one.",
      layout.words(BUFFER, buckets * 2),
    ),
    words("taken", "A bit for each row that is in use.", layout.words(BUFFER, rowWords)),
    layout.columns(BUFFER, table.rows, rowWords * 32),
  ];
  const draw = code`(buffer) => ${secret(code`buffer`)}.set(${randomWords(code`new Int32Array(3)`)})`;
  return [
    {
      name: "buffer",
      is: ["readonly"],
      type: code`SharedArrayBuffer`,
      initial: layout.obtain(draw),
    },
    views,
    getter("size", undefined, NUMBER, code`Atomics.load(this.count, 0)`),
    getter("capacity", undefined, NUMBER, code`${table.capacity}`),
    getter("byteLength", undefined, NUMBER, code`this.buffer.byteLength`),
  ];
}

function bucketAccess({ table, buckets }: Chained): Pick<Core, "prepare" | "probe"> {
  return {
    prepare: (owner, key) => code`
      const { secret } = ${owner};
      const bucket = (${table.keyHash.spread(key)} & ${buckets - 1}) * 2;`,
    probe(owner, key, body, name = "entry") {
      const id = identifier(name);
      return locked(
        table.name,
        code`${owner}.buckets`,
        code`bucket`,
        code`
        const ${id} = ${owner}.find(${join([code`bucket`, ...counted(table.key, key)])});
        ${body({
          ...table.entry(owner, id),
          hit: code`${id} >= 0`,
          miss: code`${id} < 0`,
          remove: code`${owner}.remove(bucket, ${id});`,
          insert: (value = []) => code`${owner}.insert(${join([code`bucket`, ...key, ...value])});`,
        })}`,
      );
    },
  };
}

const probing = ({ table, linkOf, eachEntry }: Chained): Method[] => [
  {
    docs: "The key's row, or -1.",
    name: "find",
    parameters: { bucket: NUMBER, ...table.findParameters },
    returns: NUMBER,
    body: code`
      ${eachEntry(THIS, code`if (${table.holdsKey(ENTRY)}) return entry;`)}
      return -1;`,
  },
  {
    docs: "Adds a key that is not there.",
    name: "insert",
    parameters: { bucket: NUMBER, ...table.insertParameters },
    returns: VOID,
    body: code`
      const entry = this.claimRow(bucket);
      ${table.storeParameters(ENTRY)}
      ${linkOf(THIS, ENTRY)} = this.buckets[bucket + 1] ?? 0;
      this.buckets[bucket + 1] = entry + 1;`,
  },
  {
    name: "remove",
    parameters: { bucket: NUMBER, gone: NUMBER },
    returns: VOID,
    body: code`
      const link = ${linkOf(THIS, code`gone`)} ?? 0;
      if (this.buckets[bucket + 1] === gone + 1) this.buckets[bucket + 1] = link;
      ${eachEntry(THIS, code`if (${linkOf(THIS, ENTRY)} === gone + 1) ${linkOf(THIS, ENTRY)} = link;`)}
      // The row is free before the count says so, which \`claimRow\` relies on.
      Atomics.and(this.taken, gone >>> 5, ~(1 << gone));
      Atomics.sub(this.count, 0, 1);`,
  },
];

const allocation = ({ table, buckets, rowWords }: Chained): Method => ({
  docs: "Takes a free row, with no lock. Raising the count reserves one, so the search for it ends.",
  name: "claimRow",
  parameters: { bucket: NUMBER },
  returns: NUMBER,
  body: code`
    for (let size = this.size; ; size = this.size) {
      if (size === ${table.capacity}) ${refuseFull(table)}
      if (Atomics.compareExchange(this.count, 0, size, size + 1) === size) break;
    }
    for (let at = Math.floor((bucket * ${rowWords}) / ${buckets * 2}); ; at = (at + 1) % ${rowWords}) {
      for (let word = Atomics.load(this.taken, at); word !== -1; ) {
        const bit = ~word & (word + 1);
        word = Atomics.or(this.taken, at, bit);
        if ((word & bit) === 0) return at * 32 + 31 - Math.clz32(bit);
      }
    }`,
});

function whole(
  chained: Chained,
  self: Code,
  walk: Code,
  access: Pick<Core, "prepare" | "probe">,
): Method[] {
  const { table, buckets, eachEntry } = chained;
  const eachBucket = (body: Code): Code => code`
    for (let bucket = 0; bucket < ${buckets * 2}; bucket += 2) {
      if (this.buckets[bucket + 1] === 0) continue;
      ${locked(table.name, code`this.buckets`, code`bucket`, body)}
    }`;
  const key = table.key.split(code`walk.key`);
  const value = table.value?.split(code`walk.value`);
  return [
    {
      name: "clear",
      returns: VOID,
      body: eachBucket(
        code`for (let link; (link = this.buckets[bucket + 1] ?? 0) > 0; ) this.remove(bucket, link - 1);`,
      ),
    },
    {
      docs: "Adds the entries of `other` whose keys are not here.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: code`
        for (const walk = new ${walk}(other); walk.advance(); ) {
          ${access.prepare(THIS, key)}
          ${access.probe(THIS, key, (found) => code`if (${found.miss}) ${found.insert(value)}`)}
        }`,
    },
    statsMethod(code`${buckets}`, (count) =>
      eachBucket(code`
      let depth = 0;
      ${eachEntry(THIS, count(code`++depth`))}`),
    ),
  ];
}
