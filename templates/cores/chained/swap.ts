import { type Code, code, join } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { THIS, VOID } from "../../code/members.ts";
import { allLocks, lockLayout } from "../../helpers/locks.ts";
import { counted } from "../../shape/parts.ts";
import { type Chained, eachInBucket, eachUsedBucket, emptyBucket } from "./buckets.ts";

const FROM = code`from`;

/** Each table keeps its buffer and its seed, so the entries are filed anew. */
export function swapping(chained: Chained, self: Code): Method[] {
  const { table } = chained;
  const end = chained.buckets * 2;
  const { key, value } = table.entry(FROM, ROW);
  const eachBucket = (owner: Code, body: Code): Code =>
    eachUsedBucket(chained, owner, code`${[body, code`pulse();`]}`);
  const insertAll = (into: Code, bucket: Code): Code =>
    eachBucket(
      FROM,
      eachInBucket(chained, FROM, code`${into}.insert(${join([bucket, ...key, ...value])});`),
    );
  const parameters = { from: self, pulse: code`() => void` };
  return [
    {
      name: "swap",
      parameters: { other: self },
      returns: VOID,
      body: code`
        const pulse = (): void => {
          Atomics.add(this.buckets, ${end}, 1);
          Atomics.add(other.buckets, ${end}, 1);
        };
        ${allLocks("exchangeLocked")}(this.buckets, other.buckets, ${lockLayout(table, end, 2, end)}, () => {
          // A hash of the user's may throw, so all are worked out before anything changes.
          const forThis = this.rehashedCopyOf(other, pulse);
          const forOther = other.rehashedCopyOf(this, pulse);
          this.refill(forThis, pulse);
          other.refill(forOther, pulse);
        });`,
    },
    {
      docs: "A new table with the entries of `from`, under the seed of this one. It takes no lock.",
      name: "rehashedCopyOf",
      parameters,
      returns: self,
      body: code`
        const copy = new ${self}();
        copy.secret.set(this.secret);
        ${insertAll(code`copy`, code`copy.bucketOf(${join(counted(table.key, key))})`)}
        return copy;`,
    },
    {
      docs: "Exchanges the entries for those of a table that has the same seed. It takes no lock.",
      name: "refill",
      parameters,
      returns: VOID,
      body: code`
        ${eachBucket(THIS, emptyBucket)}
        ${insertAll(THIS, code`bucket`)}`,
    },
  ];
}
