import { code, type Code, nothing, nth } from "../code/code.ts";
import { tableClassOf, type Method } from "../code/declarations.ts";
import { HASH, ROW } from "../code/locals.ts";
import { counter, flag, NUMBER, THIS, VOID } from "../code/members.ts";
import { moduleSeeding } from "../elements/hashes/seeding.ts";
import { findType } from "../plan/queries.ts";
import { at } from "../elements/types/leaf.ts";
import { type Core, type CoreSpec, ownMaintenance } from "./core.ts";
import { columnsFor, cutFields } from "./cut-rows.ts";
import { grownCapacity } from "./growth.ts";
import { rowAccess, rowMethods } from "./row-access.ts";
import { type RowTable, rowTable } from "./row-table.ts";
import type { Owner } from "./rows.ts";

/** Past this, moving the values as the table grows costs more than the second read that it saves. */
const MOST_ROW_BYTES = 24;

const rowTableOf = (spec: CoreSpec): RowTable =>
  rowTable(spec, { seeding: moduleSeeding, isCut: true, ownLanes: [] });

/** Whether the key is one integer, whose 0 can mark an empty slot, and the rows are small and hold only numbers. */
export function suitsSlots(spec: CoreSpec): boolean {
  const { key, keyType, capacity } = spec;
  const { columns, bytesPerRow } = rowTableOf(spec).rows;
  return (
    capacity === undefined &&
    key.domain !== undefined &&
    key.parts.length === 1 &&
    key.lanes.every(({ kind, width }) => kind !== "f64" && width === 1) &&
    !findType(
      keyType,
      ({ kind, hash }) => kind === "bool" || kind === "array" || (hash?.kind ?? "auto") !== "auto",
    ) &&
    columns.every(({ kind }) => kind !== "reference") &&
    bytesPerRow <= MOST_ROW_BYTES
  );
}

/** For a table whose order nothing shows: entries lie in the probed array, so that a hit is one read. */
export function slotsCore(spec: CoreSpec): Core {
  const table = rowTableOf(spec);
  const tableClass = tableClassOf(`${spec.title}Table`, () => ({
    docs: `The slots of a ${spec.name}. A key of 0 marks an empty one, so the real 0 has a slot after the last.`,
    members: [
      counter("size"),
      counter("mask"),
      counter("capacity"),
      flag("hasZero"),
      cutFields(table.rows),
      rowMethods(table),
      finding(table),
      changes(table),
    ],
  }));
  const { found, ...access } = rowAccess(table, { type: nothing, start: () => nothing });
  return {
    ...access,
    table: tableClass,
    keyHash: table.keyHash,
    each: () => nothing,
    maintenance: ownMaintenance,
    numbered: { found },
  };
}

const keyIn = ({ keyCells }: RowTable, owner: Owner, row: Code): Code =>
  code`(${at(nth(keyCells(owner, row)))} ?? 0)`;

const finding = (table: RowTable): Method => ({
  docs: "The key's slot, or the complement of the one where it would go. Some are empty, so the probe ends.",
  name: "find",
  parameters: table.findParameters,
  returns: NUMBER,
  body: code`
    const { mask } = this;
    if (${nth(table.keyParts)} === 0) return this.hasZero ? mask + 1 : ~(mask + 1);
    ${table.keyHash.declare(table.keyParts, code`mask`)}
    for (let row = ${HASH}; ; row = (row + 1) & mask) {
      const stored = ${keyIn(table, THIS, ROW)};
      if (stored === ${nth(table.keyParts)}) return row;
      if (stored === 0) return ~row;
    }`,
});

function changes(table: RowTable): Method[] {
  const { rows } = table;
  const key = nth(table.keyParts);
  const [from, gap] = [code`from`, code`gap`];
  const columns = columnsFor(rows, code`mask + 2`);
  return [
    {
      docs: "Adds a key for which `find` gave `miss`.",
      name: "insert",
      parameters: { miss: NUMBER, ...table.entryParameters },
      returns: VOID,
      body: code`
        let row = ~miss;
        if (this.size === this.capacity) {
          this.grow();
          row = ~this.find(${key});
        }
        if (${key} === 0) this.hasZero = true;
        this.size++;
        ${table.storeParameters(ROW)}`,
    },
    {
      name: "grow",
      returns: VOID,
      body: code`
        const last = this.mask;
        const half = ${grownCapacity(table.name, code`(last + 1) >> 1 || 2`)};
        const mask = half * 2 - 1;
        ${columns.allocate}
        for (let from = 0; from <= last; from++) {
          const key = ${keyIn(table, THIS, from)};
          if (key === 0) continue;
          let row = ${table.keyHash.spread([code`key`])} & mask;
          while (${keyIn(table, "locals", ROW)} !== 0) row = (row + 1) & mask;
          ${rows.copy("locals", ROW, THIS, from)}
        }
        if (this.hasZero) {
          ${rows.copy("locals", code`(mask + 1)`, THIS, code`(last + 1)`)}
        }
        ${columns.adopt}
        this.mask = mask;
        // A few cache lines may be fuller, since growing them costs more than probing.
        this.capacity = half > 32 ? half : half + (half >> 1);`,
    },
    {
      name: "remove",
      parameters: { gap: NUMBER },
      returns: VOID,
      body: code`
        const { mask } = this;
        this.size--;
        if (gap > mask) {
          this.hasZero = false;
          return;
        }
        for (let row = (gap + 1) & mask; ; row = (row + 1) & mask) {
          const key = ${keyIn(table, THIS, ROW)};
          if (key === 0) break;
          // An entry moves into the gap unless that would put it before its home.
          if (((row - ${table.keyHash.spread([code`key`])}) & mask) < ((row - gap) & mask)) continue;
          ${rows.copy(THIS, gap, THIS, ROW)}
          gap = row;
        }
        ${at(nth(table.keyCells(THIS, gap)))} = 0;`,
    },
  ];
}
