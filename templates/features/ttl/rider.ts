import { type Code, code } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, VOID } from "../../code/members.ts";
import type { Rider } from "../../cores/rider.ts";

const Deadlines = runtime("tables/deadlines", "Deadlines");

export const deadlineOf = (table: Code, row: Code): Code => code`${table}.deadlines.timeOf(${row})`;

const restart = (table: Code, row: Code): Code =>
  code`${table}.expireAt(${row}, ${table}.now + ${table}.ttl);`;

/** Keeps each entry's deadline. `refresh` removes all that have expired, so no other code need think of them. */
export const expiry = (ttl: number, renews: boolean): Rider => ({
  members: ({ drop, report }): Members => [
    counter("ttl", undefined, ttl),
    counter("now", "The time of the last `refresh`."),
    { name: "deadlines", type: Deadlines },
    {
      docs: "Looks at the clock, and tells how many entries it removed.",
      name: "refresh",
      returns: NUMBER,
      body: code`
        const now = Date.now();
        this.now = now;
        return now < this.deadlines.soonest ? 0 : this.expire(now);`,
    },
    {
      name: "expire",
      parameters: { now: NUMBER },
      returns: NUMBER,
      body: code`
        let count = 0;
        for (let row = this.deadlines.due(now); row >= 0; row = this.deadlines.due(now)) {
          ${drop(ROW, "expired")}
          count++;
        }
        ${report}
        return count;`,
    },
    {
      name: "expireAt",
      parameters: { row: NUMBER, time: NUMBER },
      returns: VOID,
      body: code`
        this.deadlines.remove(row);
        this.deadlines.add(row, time, this.now + this.ttl);`,
    },
  ],
  start: code`this.deadlines = new ${Deadlines}(capacity);`,
  added: (row) => code`
    const deadline = this.now + this.ttl;
    this.deadlines.add(${row}, deadline, deadline);`,
  removed: (row) => code`this.deadlines.remove(${row});`,
  cleared: code`this.deadlines.clear();`,
  copied: (other, row) => code`this.expireAt(this.newest, ${deadlineOf(other, row)});`,
  inherit: (into, from) => code`[${into}.ttl, ${into}.now] = [${from}.ttl, ${from}.now];`,
  // To set an entry is to use it.
  ...(renews ? { used: restart } : { setAnew: restart }),
  refreshes: true,
  byteLength: code`this.capacity * 16`,
  extras: [
    {
      flag: 2,
      entry: {
        of: deadlineOf,
        giveNewest: (table, time) => code`${table}.expireAt(${table}.newest, ${time});`,
      },
    },
    {
      flag: 4,
      setting: {
        of: (table) => code`${table}.ttl`,
        usual: ttl,
        fits: (value) => code`${value} > 0`,
      },
    },
  ],
});
