import { code, type Code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { refuseFull } from "../core.ts";
import { columnsFor, copyNumbers, copyReferences } from "../cut-rows.ts";
import type { Dense, Room } from "./dense.ts";

const OTHER = code`other`;

const copyFrom = (self: Code, body: Code): Method => ({
  docs: "Makes this new table a copy of `other`.",
  name: "copyFrom",
  parameters: { other: self },
  returns: VOID,
  body,
});

export function growingRoom({ table: { name, rows, isCut }, index, gaps, arenas }: Dense): Room {
  const hasNumbers = rows.columns.some(({ start }) => start);
  const [slots, columns] = [index.sizedFor?.(code`capacity`), columnsFor(rows, code`capacity`)];
  return {
    rows: code`this.capacity`,
    ensure: code`if (${gaps.used(THIS)} === this.capacity) ${gaps.grow(name)}`,
    members: (self) => [
      {
        docs: "Allocates first, so that running out of memory changes nothing.",
        name: "resize",
        parameters: { capacity: NUMBER, ...(hasNumbers && { "from = this": self }) },
        returns: VOID,
        body: code`
          ${slots?.allocate}
          ${columns.allocate}
          ${copyNumbers(rows, "locals", isCut ? code`from` : THIS, gaps.used(THIS))}
          ${columns.adopt}
          this.capacity = capacity;
          ${slots && [slots.adopt, code`this.linkAll();`]}`,
      },
      copyFrom(
        self,
        code`
        if (other.size === 0) return;
        ${index.adopt?.(OTHER)}
        ${gaps.copy(OTHER)}
        ${copyReferences(rows, OTHER)}
        this.resize(Math.min(other.capacity, ${gaps.used(OTHER)} * 2)${hasNumbers && code`, other`});
        ${arenas.copy(OTHER)}
        ${index.copy}`,
      ),
    ],
  };
}

export function fixedRoom({ table, index, gaps, arenas }: Dense): Room {
  const { rows } = table;
  const { fixed } = gaps;
  const room = fixed ? code`this.room` : code`this.capacity`;
  const [slots, columns] = [index.sizedFor?.(room), columnsFor(rows, room)];
  return {
    rows: room,
    ensure: code`
      if (this.size === this.capacity) ${refuseFull(table.name)}
      ${fixed?.makeRoom(room)}`,
    members: (self) => [
      fixed &&
        counter(
          "room",
          "The number of rows. Some are spare, so that a full table closes its gaps only now and then.",
        ),
      {
        name: "constructor",
        parameters: { capacity: NUMBER },
        body: code`
          this.capacity = capacity;
          ${fixed && code`${room} = ${fixed.rowsFor(code`capacity`)};`}
          ${[slots, columns].map((each) => each && [each.allocate, each.adopt])}
          ${fixed?.prepare(room)}`,
      },
      copyFrom(
        self,
        code`
        ${index.adopt?.(OTHER)}
        ${gaps.copy(OTHER)}
        ${copyReferences(rows, OTHER)}
        ${copyNumbers(rows, THIS, OTHER, gaps.used(THIS))}
        ${arenas.copy(OTHER)}
        ${slots ? code`this.linkAll();` : index.copy}`,
      ),
    ],
  };
}
