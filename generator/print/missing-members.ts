import type { Member } from "../../templates/code/declarations.ts";
import type { Uses } from "../link/linker.ts";

const OWN_MEMBER = /(?<=\bthis\.)[a-z]\w*|(?<=\.)#\w+/g;
const TABLE_MEMBER = /(?<=\btable\.)[a-z]\w*/g;
const TAKEN_APART = /const \{ ([\w, ]+) \} = (this|(?:[\w$.]+\.#?)?table);/g;

/** The names that code reads of its own class, and of a table. */
function namesIn({ skeleton, demands }: Uses): { own: string[]; ofTable: string[] } {
  const takenApart = (isOwn: boolean): string[] =>
    Array.from(skeleton.matchAll(TAKEN_APART), ([, names = "", from]) =>
      (from === "this") === isOwn ? names.split(", ") : [],
    ).flat();
  return {
    own: [...(skeleton.match(OWN_MEMBER) ?? []), ...takenApart(true)],
    ofTable: [
      ...(skeleton.match(TABLE_MEMBER) ?? []),
      ...takenApart(false),
      ...[...demands].flatMap(({ name, isOptional }) => (isOptional ? [] : name)),
    ],
  };
}

/** Says what a member uses that is not there, which would otherwise show only when it runs. */
export function missingMember(
  uses: Uses,
  own: readonly Member[],
  ofTable: readonly Member[],
): string | undefined {
  const names = namesIn(uses);
  const lacked = (wanted: readonly string[], members: readonly Member[]): string | undefined =>
    wanted.find((name) => !members.some((member) => member.name === name));
  const [fromOwn, fromTable] = [
    lacked(names.own, own),
    ofTable.length > 0 && lacked(names.ofTable, ofTable),
  ];
  if (fromOwn) return `uses "${fromOwn}", which its class lacks`;
  return fromTable ? `uses "${fromTable}", which its table lacks. Say what it needs` : undefined;
}
