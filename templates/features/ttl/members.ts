import { code, type Code } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { BOOLEAN, getter, NUMBER, THIS } from "../../code/members.ts";
import { refuse } from "../../helpers/errors.ts";
import { TABLE, type TableContext, tableOf } from "../../kinds/table/context.ts";
import { deadlineOf } from "./rider.ts";

export const expiryMembers = ({ name, lookupKey, seek }: TableContext): Members => [
  getter("ttl", "The lifetime of later writes, in milliseconds.", NUMBER, code`${TABLE}.ttl`),
  {
    name: "ttl",
    is: ["set"],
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
  {
    docs: "Makes the entry expire at `time`, and tells whether there was one. It does not count as a use.",
    name: "expireAt",
    parameters: { ...lookupKey, time: NUMBER },
    returns: BOOLEAN,
    body: code`
      if (typeof time !== "number" || Number.isNaN(time))
        ${refuse(`${name}: time must be a number of milliseconds`, code`time`, "number")}
      ${seek(
        code`return false;`,
        ({ miss }) => code`
        if (${miss}) return false;
        ${TABLE}.expireAt(row, time);
        if (time <= ${TABLE}.now) ${TABLE}.expire(${TABLE}.now);
        return true;`,
      )}`,
  },
  {
    docs: "Lets go of what has expired, and tells how many entries that was.",
    name: "purge",
    returns: NUMBER,
    body: code`return ${TABLE}.refresh();`,
  },
];

/** These see no entry, or refresh by themselves. */
const TIMELESS = ["constructor", "onEvict", "ttl", "purge"];

/** Private members that are called from outside the class's own methods. */
const ENTRANCES = ["#asSetLike", "#contents"];

/** Makes a member begin by removing what has expired, from every container of this class that it is given. */
export function refreshing(method: Method, { self, selfClass }: TableContext): Method {
  const { name, is, parameters = {} } = method;
  if (TIMELESS.includes(name) || (name.startsWith("#") && !ENTRANCES.includes(name))) return method;
  const refresh = (owner: Code): Code => code`${tableOf(owner)}.refresh();`;
  const first = is?.includes("static")
    ? parameters["container"] === self && refresh(code`container`)
    : [
        refresh(THIS),
        parameters["other"] === self &&
          code`if (other instanceof ${selfClass}) ${refresh(code`other`)}`,
      ];
  return { ...method, body: code`${[first, method.body]}` };
}
