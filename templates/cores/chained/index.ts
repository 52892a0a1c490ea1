import { code, type Code } from "../../code/code.ts";
import { tableClassOf, type Members, type Method } from "../../code/declarations.ts";
import { ROW, SECRET } from "../../code/locals.ts";
import { getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { keyHash } from "../../elements/hashes/index.ts";
import { moduleSeeding, passedSeeding, randomWords } from "../../elements/hashes/seeding.ts";
import { locked } from "../../helpers/locks.ts";
import { answeringCheck } from "../../shape/intakes.ts";
import { matchStored, partsOf } from "../../shape/parts.ts";
import { type Core, type CoreSpec, ownMaintenance, refuseFull } from "../core.ts";
import { rowTable, wordLane } from "../row-table.ts";
import {
  type BufferLayout,
  columnSections,
  layOut,
  type Section,
  wordSection,
} from "../sections.ts";
import { TableStats } from "../stats.ts";
import { bucketWalk } from "./bucket-walk.ts";
import {
  bucketLock,
  bucketProbe,
  type Chained,
  eachInBucket,
  eachUsedBucket,
  emptyBucket,
  linkOf,
} from "./buckets.ts";
import { occupancy, occupancySections } from "./occupancy.ts";
import { optimisticPeek } from "./peek.ts";
import { swapping } from "./swap.ts";

const BUFFER = code`this.buffer`;

/** Chained buckets with a lock each. Rows never move, so a thread that holds one lock disturbs no other. */
export function chainedCore(spec: CoreSpec, obtain: (bytes: number, prepare: Code) => Code): Core {
  const { name, title, key } = spec;
  const capacity = Number(spec.capacity);
  const chained: Chained = {
    table: rowTable(spec, { seeding: passedSeeding, isCut: false, ownLanes: [wordLane("link")] }),
    capacity,
    buckets: 2 ** Math.ceil(Math.log2(Math.max(capacity, 1))),
    // An eighth of the rows is spare, so that a free one is near even in a full table.
    rowWords: Math.ceil((capacity * 1.125 + 1) / 32),
  };
  const layout = layOut(sectionsOf(chained));
  const draw = code`(buffer) => ${layout.view(SECRET_WORDS, code`buffer`)}.set(${randomWords}(3))`;
  const fields = state(chained, layout, obtain(layout.bytes, draw));
  const tableClass = tableClassOf(`${title}Table`, (self) => ({
    docs: `One thread's view of the buffer of a ${name}. \`insert\` and \`remove\` need the lock of the key's bucket.`,
    members: [
      fields,
      occupancy(chained),
      probing(chained),
      allocation(chained),
      whole(chained, self, each),
      swapping(chained, self),
    ],
  }));
  const probe = bucketProbe(chained);
  const walk = bucketWalk(chained, tableClass);
  const each: Core["each"] = (owner, body) => code`
    for (const walk = ${walk.start(owner)}; walk.advance(); ) {
      ${body(walk.at(code`walk`))}
    }`;
  const check = answeringCheck(key, spec.value ? "key" : "element", `${title}Key`);
  return {
    table: tableClass,
    bufferBytes: layout.bytes,
    keyHash: keyHash(key, spec.keyType, moduleSeeding),
    probe,
    seek: (owner, variable, absent, body) =>
      code`${[check(absent), probe(owner, partsOf(key, variable), body)]}`,
    peek: optimisticPeek(chained, check),
    walk,
    each,
    maintenance: ownMaintenance,
  };
}

const SECRET_WORDS = wordSection(
  "secret",
  3,
  "What seeds the hash, so that every thread agrees on it.",
);

const sectionsOf = (chained: Chained): Section[] => [
  SECRET_WORDS,
  wordSection(
    "count",
    2,
    "The number of entries, then the hand: the bucket of the last removal. Walks start there, " +
      "so that evicting the first key over and over sweeps the table, and piles no keys up.",
  ),
  wordSection(
    "buckets",
    chained.buckets * 2 + 3,
    "For each bucket: its lock, then its first row plus one. Then a pulse and an id, for `swap`.",
  ),
  wordSection("taken", chained.rowWords, "A bit for each row that is in use."),
  ...occupancySections(chained),
  ...columnSections(chained.table.rows, chained.rowWords * 32),
];

const state = ({ capacity }: Chained, layout: BufferLayout, initial: Code): Members => [
  { name: "buffer", is: ["readonly"], type: code`SharedArrayBuffer`, initial },
  layout.fields(BUFFER),
  getter("size", undefined, NUMBER, code`Atomics.load(this.count, 0)`),
  getter("capacity", undefined, NUMBER, code`${capacity}`),
  getter("byteLength", undefined, NUMBER, code`this.buffer.byteLength`),
];

function probing(chained: Chained): Method[] {
  const { table, buckets } = chained;
  const link = (row: Code): Code => linkOf(chained, THIS, row);
  return [
    {
      docs: "The index of the lock of the key's bucket.",
      name: "bucketOf",
      parameters: table.findParameters,
      returns: NUMBER,
      body: code`
        const { ${SECRET} } = this;
        return (${table.keyHash.spread(table.keyParts)} & ${buckets - 1}) * 2;`,
    },
    {
      docs: "The key's row, or -1.",
      name: "find",
      parameters: { bucket: NUMBER, ...table.findParameters },
      returns: NUMBER,
      body: code`
        ${eachInBucket(
          chained,
          THIS,
          code`if (${matchStored(table.key, table.keyCells(THIS, ROW), table.keyParts)}) return row;`,
        )}
        return -1;`,
    },
    {
      docs: "Adds a key that is not there.",
      name: "insert",
      parameters: { bucket: NUMBER, ...table.entryParameters },
      returns: VOID,
      body: code`
        const row = this.claimRow(bucket);
        const link = this.buckets[bucket + 1] ?? 0;
        if (link === 0) this.countBucket(bucket, 1);
        ${table.storeParameters(ROW)}
        ${link(ROW)} = link;
        this.buckets[bucket + 1] = row + 1;`,
    },
    {
      name: "remove",
      parameters: { bucket: NUMBER, gone: NUMBER },
      returns: VOID,
      body: code`
        const link = ${link(code`gone`)} ?? 0;
        if (this.buckets[bucket + 1] === gone + 1) this.buckets[bucket + 1] = link;
        ${eachInBucket(chained, THIS, code`if (${link(ROW)} === gone + 1) ${link(ROW)} = link;`)}
        if (this.buckets[bucket + 1] === 0) this.countBucket(bucket, -1);
        this.count[1] = bucket;
        // The row is free before the count says so, which \`claimRow\` relies on.
        Atomics.and(this.taken, gone >>> 5, ~(1 << gone));
        Atomics.sub(this.count, 0, 1);`,
    },
  ];
}

const allocation = ({ table, rowWords }: Chained): Method => ({
  docs: "Takes a free row, with no lock. Raising the count reserves one, so the search for it ends.",
  name: "claimRow",
  parameters: { bucket: NUMBER },
  returns: NUMBER,
  body: code`
    for (let size = this.size; ; size = this.size) {
      if (size === this.capacity) ${refuseFull(table.name)}
      if (Atomics.compareExchange(this.count, 0, size, size + 1) === size) break;
    }
    // Neighbouring buckets start far apart, so that a stretch of full buckets makes no stretch of full words.
    for (let at = (Math.imul(bucket, 0x9e3779b1) >>> 1) % ${rowWords}; ; at = (at + 1) % ${rowWords}) {
      for (let word = Atomics.load(this.taken, at); word !== -1; ) {
        const bit = ~word & (word + 1);
        word = Atomics.or(this.taken, at, bit);
        if ((word & bit) === 0) return at * 32 + 31 - Math.clz32(bit);
      }
    }`,
});

function whole(chained: Chained, self: Code, each: Core["each"]): Method[] {
  const eachBucket = (body: Code): Code =>
    eachUsedBucket(chained, THIS, locked(bucketLock(chained, THIS), body));
  return [
    {
      name: "clear",
      returns: VOID,
      body: eachBucket(emptyBucket),
    },
    {
      docs: "Adds the entries of `other` whose keys are not here.",
      name: "copyFrom",
      parameters: { other: self },
      returns: VOID,
      body: each(code`other`, ({ key, value }) =>
        bucketProbe(chained)(THIS, key, (found) => code`if (${found.miss}) ${found.insert(value)}`),
      ),
    },
    {
      name: "stats",
      returns: TableStats,
      body: code`
        let [total, maxProbe] = [0, 0];
        ${eachBucket(code`
          let probes = 0;
          ${eachInBucket(chained, THIS, code`total += ++probes;`)}
          maxProbe = Math.max(maxProbe, probes);`)}
        const size = this.size;
        const [load, meanProbe] = [size / ${chained.buckets}, total / (size || 1)];
        return { size, capacity: this.capacity, load, meanProbe, maxProbe };`,
    },
  ];
}
