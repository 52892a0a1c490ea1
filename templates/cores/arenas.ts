import { type Code, code, join, nth } from "../code/code.ts";
import { type Members, setup } from "../code/declarations.ts";
import { ROW } from "../code/locals.ts";
import { NUMBER, THIS, VOID } from "../code/members.ts";
import { literal, member, pascalCase } from "../code/text.ts";
import { Arena, arenaType } from "../elements/types/arena.ts";
import { partParameters } from "../shape/parts.ts";
import type { NumericKind, Parts, Shape } from "../shape/index.ts";
import { typedArray, zeroOf } from "../elements/types/numeric-kinds.ts";
import { PLATFORM_NAMES } from "../plan/numbers.ts";
import type { RowTable } from "./row-table.ts";

/** What the spans among a table's lanes add to it. All of it is nothing for a table that has none. */
export interface Arenas {
  readonly members: Members;
  /** Makes room for the spans among the parts of `key`, or throws before anything has changed. */
  makeRoom(key: Parts): Code;
  /** Gives this table, whose rows are copies of those of `other`, its items. */
  copy(other: Code): Code;
  trim(owner: Code): Code;
  /** Trims an arena that has become mostly empty, which pays for it. */
  readonly giveBack: Code;
  readonly clear: Code;
  readonly byteLength: Code;
}

/** An arena of up to so many items is not worth giving back. */
const KEPT_ITEMS = 65536;

const emptyArray = (kind: NumericKind): Code =>
  setup(
    `no${PLATFORM_NAMES[kind]}s`,
    (name) =>
      code`const ${name}: ${typedArray(kind)} = /* @__PURE__ */ new ${typedArray(kind)}(0);`,
  );

export function arenasOf(table: RowTable, eachRow: (body: (row: Code) => Code) => Code): Arenas {
  const opening = table.key.parts.flatMap(({ opensSpan }, position) => (opensSpan ? position : []));
  const arenas = table.rows.spans.map((span, position) => ({
    ...span,
    own: code`this.${member(span.name)}`,
    pack: `pack${pascalCase(span.name)}`,
    part: nth(opening, position),
  }));
  const each = (make: (arena: (typeof arenas)[number]) => Code): Code => code`${arenas.map(make)}`;
  return {
    members: arenas.map(({ name, kind, own, pack, start, end }) => [
      {
        name,
        is: ["readonly"],
        type: arenaType(kind),
        initial: code`new ${Arena}(${typedArray(kind)}, ${emptyArray(kind)})`,
      },
      {
        docs: "Moves the live items into a new array, which has room for `count` more.",
        name: pack,
        parameters: { count: NUMBER, [`from = this.${name}`]: arenaType(kind) },
        returns: VOID,
        body: code`
            const old = from.items;
            const items = from.roomFor(${literal(table.name)}, count, this.size);
            let used = 0;
            if (from.live === from.used) items.set(old.subarray(0, from.used));
            else ${eachRow(
              (row) => code`
              const start = ${start(THIS, row)} ?? 0;
              const end = ${end(THIS, row)} ?? 0;
              ${start(THIS, row)} = used;
              for (let i = start; i < end; i++) items[used++] = old[i] ?? ${zeroOf(kind)};
              ${end(THIS, row)} = used;`,
            )}
            ${own}.items = items;
            ${own}.used = ${own}.live = from.live;`,
      },
    ]),
    makeRoom: (key) =>
      each(({ own, pack, part }) => {
        const count = code`${nth(key, part + 2)} - ${nth(key, part + 1)}`;
        return code`if (${own}.used + ${count} > ${own}.items.length) this.${member(pack)}(${count});`;
      }),
    copy: (other) =>
      each(({ name, pack }) => code`this.${member(pack)}(0, ${other}.${member(name)});`),
    trim: (owner) => each(({ pack }) => code`${owner}.${member(pack)}(0);`),
    giveBack: each(
      ({ own, pack }) =>
        code`if (${own}.items.length > (${own}.live + this.size) * 8 + ${KEPT_ITEMS}) this.${member(pack)}(0);`,
    ),
    clear: each(({ own }) => code`${own}.used = ${own}.live = 0;`),
    byteLength: join(
      arenas.map(({ own }) => code`${own}.items.byteLength`),
      " + ",
    ),
  };
}

/** Whether the table has `setKey`, for a set's `replace`: the new spelling may be of another length. */
export const hasSetKey = (key: Shape): boolean => key.parts.some(({ opensSpan }) => opensSpan);

export const setKeyMethod = (table: RowTable, arenas: Arenas, after?: Code): Members =>
  hasSetKey(table.key) && {
    name: "setKey",
    parameters: { row: NUMBER, ...partParameters(table.key, "key") },
    returns: VOID,
    body: code`${[
      arenas.makeRoom(table.keyParts),
      table.rows.release(THIS, ROW),
      table.entry(THIS, ROW).setKey(table.keyParts),
      after,
    ]}`,
  };
