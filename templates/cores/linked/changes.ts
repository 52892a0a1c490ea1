import { code, join, nothing } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier, member } from "../../code/text.ts";
import type { Arenas } from "../arenas.ts";
import type { RowIndex } from "../indexes/row-index.ts";
import type { RowTable } from "../row-table.ts";
import { drop, givesReasons, report } from "./evictions.ts";
import { endRefresh, supersede } from "./loads.ts";
import { weightOf } from "./weight.ts";

/** How one entry comes and goes. */
export function changes(table: RowTable, index: RowIndex, arenas: Arenas): Members {
  const { own, value, needs } = table;
  const [expires, weighs] = [needs.ttl !== undefined, needs.weight !== undefined];
  const parameters = { [index.ignoresMiss ? "_miss" : "miss"]: NUMBER, ...table.entryParameters };
  const append = code`this.append(${join(Object.keys(parameters).map(identifier))});`;
  const dropsFirst = needs.reportsEvictions && givesReasons(needs);
  // An eviction in `append` must leave the arena the room that was made for the new key.
  const unlink = dropsFirst || arenas.giveBack === nothing ? "remove" : "vacate";
  const reporting = code`
    const { oldest, onEvict } = this;
    if (this.size === this.capacity && onEvict !== undefined) {
      const evicted = [${value && code`this.valueAt(oldest), `}this.keyAt(oldest)] as const;
      ${append}
      this.reports.add(onEvict, ...evicted);
      ${report(needs)}
    } else ${append}`;
  const withReason = code`
    ${arenas.makeRoom(table.keyParts)}
    if (this.size === this.capacity) ${drop(needs, code`this.oldest`, "size")}
    ${append}
    ${!weighs && report(needs)}`;
  return [
    {
      docs: "Adds a key for which `find` gave `miss`. A full table evicts its oldest entry first.",
      name: "insert",
      parameters,
      returns: VOID,
      body: code`
        ${table.ownKey}
        ${needs.fetch && supersede(THIS, table.key, table.keyParts)}
        ${index.prepare}
        ${dropsFirst ? withReason : needs.reportsEvictions ? reporting : [append, !weighs && report(needs)]}`,
    },
    {
      name: "append",
      parameters,
      returns: VOID,
      body: code`
        ${arenas.makeRoom(table.keyParts)}
        ${!dropsFirst && code`if (this.size === this.capacity) this.${member(unlink)}(this.oldest);`}
        const row = this.free < 0 ? this.used++ : this.free;
        if (row === this.free) this.free = this.newerThan(row);
        this.size++;
        ${table.storeParameters(ROW)}
        this.attach(row);
        ${needs.walks && code`${own("stampAtBirth", THIS, ROW)} = this.clock;`}
        ${index.link(ROW, code`miss`)}
        ${expires && [code`const deadline = this.now + this.ttl;`, code`this.deadlines.add(row, deadline, deadline);`]}
        ${weighs && [code`${weightOf(table, THIS, ROW)} = 0;`, code`this.changes++;`]}
        ${arenas.giveBack}`,
    },
    unlink !== "remove" && {
      name: "remove",
      parameters: { row: NUMBER },
      returns: VOID,
      body: code`${[code`this.vacate(row);`, arenas.giveBack]}`,
    },
    {
      name: unlink,
      parameters: { row: NUMBER },
      returns: VOID,
      body: code`
        ${index.unlink(ROW)}
        ${expires && code`this.deadlines.remove(row);`}
        ${endRefresh(needs, THIS, ROW)}
        ${weighs && [code`this.weight -= ${weightOf(table, THIS, ROW)} ?? 0;`, code`this.changes++;`]}
        this.detach(row);
        ${needs.walks && code`${own("stamp", THIS, ROW)} = -1;`}
        ${own("linkNewer", THIS, ROW)} = this.free;
        this.free = row;
        this.size--;
        ${table.rows.release(THIS, ROW)}
        ${unlink === "remove" && arenas.giveBack}`,
    },
  ];
}
