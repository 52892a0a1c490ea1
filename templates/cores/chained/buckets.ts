import { type Code, code, join } from "../../code/code.ts";
import { BUCKET, ROW } from "../../code/locals.ts";
import { identifier } from "../../code/text.ts";
import { type Lock, locked } from "../../helpers/locks.ts";
import { counted } from "../../shape/parts.ts";
import type { Core } from "../core.ts";
import type { RowTable } from "../row-table.ts";

export interface Chained {
  readonly table: RowTable;
  readonly capacity: number;
  readonly buckets: number;
  /** The words of the bitmap of rows. */
  readonly rowWords: number;
}

/** The cell with the row that follows `row` in its bucket, plus one. */
export const linkOf = ({ table }: Chained, owner: Code, row: Code): Code =>
  table.own("link", owner, row);

/** Runs `body` on each `bucket` that is in use. */
export const eachUsedBucket = ({ buckets }: Chained, owner: Code, body: Code): Code => code`
  for (let ${BUCKET} = ${owner}.nextBucket(0, ${buckets * 2});
    ${BUCKET} < ${buckets * 2};
    ${BUCKET} = ${owner}.nextBucket(${BUCKET} + 2, ${buckets * 2})) {
    ${body}
  }`;

/** Runs `body` on each `row` of the bucket whose lock word is at `bucket`. */
export const eachInBucket = (chained: Chained, owner: Code, body: Code): Code => code`
  for (let ${ROW} = (${owner}.buckets[${BUCKET} + 1] ?? 0) - 1;
    ${ROW} >= 0;
    ${ROW} = (${linkOf(chained, owner, ROW)} ?? 0) - 1) {
    ${body}
  }`;

export const bucketLock = ({ table, buckets }: Chained, owner: Code, at = BUCKET): Lock => ({
  owner: table.name,
  locks: code`${owner}.buckets`,
  at,
  pulseAt: buckets * 2,
});

export const bucketProbe =
  (chained: Chained): Core["probe"] =>
  (owner, key, body, name = "row") => {
    const { table } = chained;
    const [row, bucket] = [identifier(name), identifier(`${name}Bucket`)];
    const sought = counted(table.key, key);
    return code`
      const ${bucket} = ${owner}.bucketOf(${join(sought)});
      ${locked(
        bucketLock(chained, owner, bucket),
        code`
        const ${row} = ${owner}.find(${join([bucket, ...sought])});
        ${body({
          ...table.entry(owner, row),
          hit: code`${row} >= 0`,
          miss: code`${row} < 0`,
          remove: code`${owner}.remove(${bucket}, ${row});`,
          insert: (value = []) => code`${owner}.insert(${join([bucket, ...key, ...value])});`,
        })}`,
      )}`;
  };

/** Inside the table's class, with the lock of `bucket`. */
export const emptyBucket = code`
  while (this.buckets[bucket + 1] !== 0) this.remove(bucket, (this.buckets[bucket + 1] ?? 0) - 1);`;
