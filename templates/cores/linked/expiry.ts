import { type Code, code } from "../../code/code.ts";
import { type Members, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { counter, NUMBER, VOID } from "../../code/members.ts";
import type { Needs } from "../core.ts";
import { drop, report } from "./evictions.ts";

export const Deadlines = runtime("tables/deadlines", "Deadlines");

/** What `Deadlines` takes for each row. */
export const DEADLINE_BYTES = 16;

export const deadlineOf = (table: Code, row: Code): Code => code`${table}.deadlines.timeOf(${row})`;

export const restartLifetime = (table: Code, row: Code): Code =>
  code`${table}.expireAt(${row}, ${table}.now + ${table}.ttl);`;

/** Each entry has a deadline. `purge` removes all that have expired, so no other code need think of them. */
export const expiryMembers = (needs: Needs): Members =>
  needs.ttl !== undefined && [
    counter("ttl", undefined, needs.ttl),
    counter("now", "The time of the last `purge`."),
    { name: "deadlines", type: Deadlines },
    {
      docs: "Looks at the clock, and tells how many entries it removed.",
      name: "purge",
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
          ${drop(needs, ROW, "expired")}
          count++;
        }
        ${report(needs)}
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
  ];
