import { code, join, nothing } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier, member } from "../../code/text.ts";
import type { Arenas } from "../arenas.ts";
import type { RowIndex } from "../indexes/row-index.ts";
import type { RowTable } from "../row-table.ts";
import { givesReasons } from "./evictions.ts";
import type { Riding } from "./riding.ts";

/** How one entry comes and goes. */
export function changes(
  table: RowTable,
  index: RowIndex,
  arenas: Arenas,
  { riders, mount, each }: Riding,
): Members {
  const { own, value, needs } = table;
  const parameters = { [index.ignoresMiss ? "_miss" : "miss"]: NUMBER, ...table.entryParameters };
  const append = code`this.append(${join(Object.keys(parameters).map(identifier))});`;
  // An eviction must leave the arena the room that was made for the new key.
  const unlink = arenas.giveBack === nothing ? "remove" : "vacate";
  const reporting = code`
    const { oldest, onEvict } = this;
    if (this.size === this.capacity && onEvict !== undefined) {
      const evicted = [${value && code`this.valueAt(oldest), `}this.keyAt(oldest)] as const;
      ${append}
      this.reports.add(onEvict, ...evicted);
      ${mount.report}
    } else ${append}`;
  const withReason = code`
    ${arenas.makeRoom(table.keyParts)}
    if (this.size === this.capacity) ${mount.drop(code`this.oldest`, "size")}
    ${append}
    ${!riders.some(({ write }) => write) && mount.report}`;
  return [
    {
      docs: "Adds a key for which `find` gave `miss`. A full table evicts its oldest entry first.",
      name: "insert",
      parameters,
      returns: VOID,
      body: code`
        ${index.prepare}
                ${!needs.reportsEvictions ? append : givesReasons(needs) ? withReason : reporting}`,
    },
    {
      name: "append",
      parameters,
      returns: VOID,
      body: code`
        ${arenas.makeRoom(table.keyParts)}
        if (this.size === this.capacity) this.${member(unlink)}(this.oldest);
        const row = this.free < 0 ? this.used++ : this.free;
        if (row === this.free) this.free = this.newerThan(row);
        this.size++;
        ${table.storeParameters(ROW)}
        this.attach(row);
        ${needs.walks && code`${own("stampAtBirth", THIS, ROW)} = this.clock;`}
        ${index.link(ROW, code`miss`)}
        ${each((rider) => rider.added(ROW, mount))}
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
        ${each((rider) => rider.removed(ROW, mount))}
        this.detach(row);
        ${needs.walks && code`${own("stamp", THIS, ROW)} = -1;`}
        ${own("linkNewer", THIS, ROW)} = this.free;
        this.free = row;
        this.size--;
        ${table.rows.release(THIS, ROW)}`,
    },
  ];
}
