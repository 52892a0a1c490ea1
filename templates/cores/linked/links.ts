import { type Code, code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import type { Lane } from "../../shape/index.ts";
import { type RowTable, wordLane } from "../row-table.ts";

export const LINKS: readonly Lane[] = [wordLane("linkOlder"), wordLane("linkNewer")];

/** What a walk finds its place by. */
export const STAMPS: readonly Lane[] = ["stamp", "stampAtBirth"].map((suffix) => ({
  suffix,
  kind: "f64",
  width: 1,
}));

export const eachLinkedRow = (table: Code, body: Code, row = ROW): Code => code`
  for (let ${row} = ${table}.oldest; ${row} >= 0; ${row} = ${table}.newerThan(${row})) {
    ${body}
  }`;

export function links({ own, needs }: RowTable): Members {
  const parameters = { row: NUMBER };
  const [older, newer] = [
    (row: Code) => own("linkOlder", THIS, row),
    (row: Code) => own("linkNewer", THIS, row),
  ];
  return [
    { name: "olderThan", parameters, returns: NUMBER, body: code`return ${older(ROW)} ?? -1;` },
    { name: "newerThan", parameters, returns: NUMBER, body: code`return ${newer(ROW)} ?? -1;` },
    needs.walks && {
      name: "stampOf",
      parameters,
      returns: NUMBER,
      body: code`return row < this.used ? (${own("stamp", THIS, ROW)} ?? -1) : -1;`,
    },
    needs.walks && {
      name: "birthOf",
      parameters,
      returns: NUMBER,
      body: code`return ${own("stampAtBirth", THIS, ROW)} ?? 0;`,
    },
    {
      docs: "Makes the row the newest.",
      name: "attach",
      parameters,
      returns: VOID,
      body: code`
        const { newest } = this;
        ${older(ROW)} = newest;
        ${newer(ROW)} = -1;
        ${needs.walks && code`${own("stamp", THIS, ROW)} = ++this.clock;`}
        if (newest < 0) this.oldest = row;
        else ${newer(code`newest`)} = row;
        this.newest = row;`,
    },
    {
      name: "detach",
      parameters,
      returns: VOID,
      body: code`
        const older = this.olderThan(row);
        const newer = this.newerThan(row);
        if (older < 0) this.oldest = newer;
        else ${newer(code`older`)} = newer;
        if (newer < 0) this.newest = older;
        else ${older(code`newer`)} = older;`,
    },
    {
      name: "use",
      parameters,
      returns: VOID,
      body: code`${[code`this.detach(row);`, code`this.attach(row);`]}`,
    },
  ];
}
