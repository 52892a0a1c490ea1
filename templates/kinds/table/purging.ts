import { code } from "../../code/code.ts";
import type { Member } from "../../code/declarations.ts";
import { type TableContext, TABLE, tableOf } from "./context.ts";

/** Makes a member begin by removing what has expired, from every container of this class that it is given. */
export function purgingFirst(
  member: Member,
  { core: { purge }, self, selfClass }: TableContext,
): Member {
  if (!purge || !("body" in member)) return member;
  const { name, is, parameters = {}, readsClock = !name.startsWith("#") } = member;
  if (!readsClock) return member;
  const first = is?.includes("static")
    ? parameters["container"] === self && purge(tableOf(code`container`))
    : [
        purge(TABLE),
        parameters["other"] === self &&
          code`if (other instanceof ${selfClass}) ${purge(tableOf(code`other`))}`,
      ];
  return { ...member, body: code`${[first, member.body]}` };
}
