import { type Code, code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { BOOLEAN, getter, NUMBER } from "../../code/members.ts";
import { deadlineOf } from "../../cores/linked/expiry.ts";
import { refuse } from "../../helpers/errors.ts";
import { TABLE, type TableContext } from "../../kinds/table/context.ts";

export const checkTime = (name: string): Code => code`
  if (typeof time !== "number" || Number.isNaN(time))
    ${refuse(`${name}: time must be a number of milliseconds`, code`time`, "number")}`;

export const setDeadline = code`
  ${TABLE}.expireAt(row, time);
  if (time <= ${TABLE}.now) ${TABLE}.expire(${TABLE}.now);`;

export const expireAt = ({
  name,
  lookupKey,
  seek,
}: Pick<TableContext, "name" | "lookupKey" | "seek">): Method => ({
  docs: "Makes the entry expire at `time`, and tells whether there was one. It does not count as a use.",
  name: "expireAt",
  parameters: { ...lookupKey, time: NUMBER },
  returns: BOOLEAN,
  body: code`
    ${checkTime(name)}
    ${seek(
      code`return false;`,
      ({ miss }) => code`
      if (${miss}) return false;
      ${setDeadline}
      return true;`,
    )}`,
});

export const ttlMembers = ({ name, lookupKey, seek }: TableContext): Members => [
  {
    ...getter("ttl", "The lifetime of later writes, in milliseconds.", NUMBER, code`${TABLE}.ttl`),
    readsClock: false,
  },
  {
    name: "ttl",
    is: ["set"],
    readsClock: false,
    parameters: { ttl: NUMBER },
    body: code`
      if (typeof ttl !== "number" || !(ttl > 0))
        ${refuse(`${name}: ttl must be a positive number`, code`ttl`, "number")}
      ${TABLE}.ttl = ttl;`,
  },
  {
    docs: "The time at which the entry expires, if there is one. It does not count as a use.",
    name: "expiresAt",
    parameters: lookupKey,
    returns: code`number | undefined`,
    body: seek(
      code`return undefined;`,
      ({ miss }) => code`return ${miss} ? undefined : ${deadlineOf(TABLE, ROW)};`,
    ),
  },
  expireAt({ name, lookupKey, seek }),
  {
    docs: "Lets go of what has expired, and tells how many entries that was.",
    name: "purge",
    // It must count what it removes.
    readsClock: false,
    returns: NUMBER,
    body: code`return ${TABLE}.purge();`,
  },
];
