import { type Code, code, nth } from "../code/code.ts";
import { member, nameAllocator } from "../code/text.ts";
import type { Cell, Lane, NumericKind } from "../shape/index.ts";
import { at } from "../elements/types/leaf.ts";
import { typedArray, zeroOf } from "../elements/types/numeric-kinds.ts";
import { bytesOf } from "../plan/numbers.ts";

/** One JavaScript array of a container's storage. */
export interface Column {
  readonly name: string;
  readonly id: Code;
  /** The field with the index of the first row, where the array may be shared with other tables. */
  readonly start?: Code;
  readonly kind: Lane["kind"];
  readonly type: Code;
  /** Array elements in one row. */
  readonly stride: number;
  readonly bytesPerRow: number;
  /** What lets go of a reference. Absent for a typed array. */
  readonly blank?: Code;
  /** What a row starts out with. */
  readonly zero: Code;
  /** Whether a new array has to be filled with that. */
  readonly needsFilling: boolean;
  /** What a read that the compiler cannot prove to be in bounds falls back on. */
  readonly fallback?: Code;
  readonly docs?: string;
  allocate(rows: Code | number): Code;
}

/** Whose columns are meant: an object's, or with `locals` those in variables of the same names. */
export type Owner = Code | "locals";

/** Where a row says which items of an arena are its own. */
export interface SpanCells {
  /** The field that holds the arena. */
  readonly name: string;
  readonly kind: NumericKind;
  start(owner: Owner, row: Code): Code;
  end(owner: Owner, row: Code): Code;
}

/** Lays lanes out in arrays, and knows how to move a row without knowing what is in it. */
export interface Rows {
  readonly columns: readonly Column[];
  readonly bytesPerRow: number;
  readonly spans: readonly SpanCells[];
  cells(owner: Owner, row: Code): Cell[];
  copy(
    to: Owner,
    toRow: Code,
    from: Owner,
    fromRow: Code,
    only?: (column: Column) => boolean,
  ): Code;
  /** Lets go of the references and the spans in a row. */
  release(owner: Owner, row: Code): Code;
}

const REFERENCE_BYTES = 8;
const MOST_UNROLLED_MOVES = 3;

export const fieldIn = (owner: Owner, id: Code): Code =>
  owner === "locals" ? id : code`${owner}.${id}`;

export const times = (count: Code | number, stride: number): Code =>
  typeof count === "number"
    ? code`${count * stride}`
    : stride === 1
      ? count
      : code`(${count}) * ${stride}`;

const plus = (index: Code, offset: number): Code =>
  offset === 0 ? index : code`${index} + ${offset}`;

const indexOf = (owner: Owner, { start, stride }: Column, row: Code): Code =>
  start ? code`${fieldIn(owner, start)} + ${times(row, stride)}` : times(row, stride);

export const prefixed = (prefix: string, lanes: readonly Lane[]): Lane[] =>
  lanes.map((lane) => ({ ...lane, suffix: prefix + lane.suffix }));

function column(name: string, lanes: readonly Lane[], isCut: boolean): Column {
  const first = nth(lanes);
  const stride = lanes.reduce((sum, { width }) => sum + width, 0);
  const docs =
    lanes.length > 1 ? `In each row: ${lanes.map(({ suffix }) => suffix).join(", ")}.` : undefined;
  const common = { name, id: member(name), kind: first.kind, stride, docs };
  if (first.kind === "reference") {
    const { type, blank, nullish } = first;
    return {
      ...common,
      type: code`${type}[]`,
      bytesPerRow: REFERENCE_BYTES,
      blank,
      zero: blank,
      needsFilling: true,
      fallback: nullish ? undefined : blank,
      allocate: (rows) => code`new Array<${type}>(${rows}).fill(${blank})`,
    };
  }
  const type = typedArray(first.kind);
  return {
    ...common,
    start: isCut ? member(`${name}At`) : undefined,
    type,
    bytesPerRow: bytesOf(first.kind) * stride,
    zero: first.zero === undefined ? zeroOf(first.kind) : code`${first.zero}`,
    needsFilling: first.zero !== undefined,
    fallback: zeroOf(first.kind),
    allocate: (rows) => code`new ${type}(${times(rows, stride)})`,
  };
}

function layOut(
  lanes: readonly Lane[],
  groups: readonly (readonly Lane[])[],
  nameOf: (group: readonly Lane[]) => string,
  isCut: boolean,
): Rows {
  const places = new Map<Lane, { home: Column; offset: number }>();
  const columns = groups.map((group) => {
    const home = column(nameOf(group), group, isCut);
    group.reduce((offset, lane) => (places.set(lane, { home, offset }), offset + lane.width), 0);
    return home;
  });
  const arenaOf = (lane: Lane): string => `${lane.suffix.replace(/Start(\d*)$/, "$1")}Arena`;
  const cells: Rows["cells"] = (owner, row) =>
    lanes.flatMap((lane) => {
      const place = places.get(lane);
      if (!place) return [];
      return {
        array: fieldIn(owner, place.home.id),
        index: plus(indexOf(owner, place.home, row), place.offset),
        arena: "arena" in lane ? fieldIn(owner, member(arenaOf(lane))) : undefined,
      };
    });
  const spans = lanes.flatMap((lane, position): SpanCells[] => {
    const cell = (offset: number) => (owner: Owner, row: Code) =>
      at(nth(cells(owner, row), position + offset));
    return "arena" in lane && lane.arena
      ? [{ name: arenaOf(lane), kind: lane.arena, start: cell(0), end: cell(1) }]
      : [];
  });
  return {
    columns,
    bytesPerRow: columns.reduce((sum, { bytesPerRow }) => sum + bytesPerRow, 0),
    spans,
    cells,
    copy: (to, toRow, from, fromRow, only = () => true) =>
      code`${columns.filter(only).map((each) => {
        const move = (offset: (start: Code) => Code): Code => {
          const source = code`${fieldIn(from, each.id)}[${offset(indexOf(from, each, fromRow))}]`;
          return code`${fieldIn(to, each.id)}[${offset(indexOf(to, each, toRow))}] = ${source}${
            each.fallback && code` ?? ${each.fallback}`
          };`;
        };
        return each.stride > MOST_UNROLLED_MOVES
          ? code`for (let i = 0; i < ${each.stride}; i++) ${move((start) => code`${start} + i`)}`
          : Array.from({ length: each.stride }, (_, offset) =>
              move((start) => plus(start, offset)),
            );
      })}`,
    release: (owner, row) =>
      code`${[
        columns.map(({ id, blank }) => blank && code`${fieldIn(owner, id)}[${row}] = ${blank};`),
        spans.map(
          ({ name, start, end }) =>
            code`${fieldIn(owner, member(name))}.live -= (${end(owner, row)} ?? 0) - (${start(owner, row)} ?? 0);`,
        ),
      ]}`,
  };
}

/** `keys`, `values` or `hashes` for a column that holds one of those, and `entries` for a mix. */
function columnName(group: readonly Lane[]): string {
  const [only, second] = new Set(group.map(({ suffix }) => /^[a-z]+/.exec(suffix)?.[0]));
  return second !== undefined ? "entries" : only === "hash" ? "hashes" : `${only}s`;
}

/**
 * Lanes of one kind share an array, so that a row is in as few cache lines as can be. With `isCut`,
 * the arrays come from slabs.
 */
export function interleavedRows(lanes: readonly Lane[], isCut: boolean): Rows {
  const byKind = new Map<unknown, Lane[]>();
  for (const lane of lanes) {
    const kind = lane.kind === "reference" ? lane : lane.kind;
    if (!byKind.get(kind)?.push(lane)) byKind.set(kind, [lane]);
  }
  const groups = [...byKind.values()];
  const holdings = groups.map(columnName);
  const claim = nameAllocator();
  const nameOf = (group: readonly Lane[]): string => {
    const name = columnName(group);
    return claim(
      holdings.indexOf(name) === holdings.lastIndexOf(name) ? name : `${nth(group).suffix}Column`,
    );
  };
  return layOut(lanes, groups, nameOf, isCut);
}

/** A private array for each lane, so that a loop over one field reads nothing else. */
export const separateRows = (lanes: readonly Lane[]): Rows =>
  layOut(
    lanes,
    lanes.map((lane) => [lane]),
    (group) => (nth(group).suffix === "" ? "#elements" : `#column${nth(group).suffix}`),
    false,
  );
