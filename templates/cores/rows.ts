import { type Code, code, join } from "../code/code.ts";
import type { Field } from "../code/declarations.ts";
import { identifier, nameAllocator } from "../code/text.ts";
import type { Cell, Lane } from "../shape.ts";
import { bytesOf, PLATFORM_NAMES, typedArray, zeroOf } from "../types/numeric-kinds.ts";

/** One JavaScript array of a container's storage. */
export interface Column {
  readonly name: string;
  readonly id: Code;
  readonly type: Code;
  /** Array elements in one row. */
  readonly stride: number;
  readonly bytesPerRow: number;
  /** What lets go of a reference. Absent for a typed array. */
  readonly blank?: Code;
  /** What a read that the compiler cannot prove to be in bounds falls back on. */
  readonly fallback?: Code;
  readonly contents: readonly string[];
  allocate(rows: Code | number): Code;
}

/** Whose columns are meant: an object's, or with `locals` those in variables of the same names. */
export type Owner = Code | "locals";

/** Lays lanes out in arrays, and knows how to move a row without knowing what is in it. */
export interface Rows {
  readonly columns: readonly Column[];
  readonly bytesPerRow: number;
  cells(owner: Owner, row: Code): Cell[];
  fields(rows: Code | number): Field[];
  copy(to: Owner, toRow: Code, from: Owner, fromRow: Code): Code;
  /** Lets go of the references in a row. */
  release(owner: Owner, row: Code): Code;
  /** The same for the rows from `start` up to `end`. */
  releaseRange(owner: Owner, start: Code | number, end: Code): Code;
}

const REFERENCE_BYTES = 8;
const MOST_UNROLLED_MOVES = 6;

export const arrayOf = (owner: Owner, { id }: Column): Code =>
  owner === "locals" ? id : code`${owner}.${id}`;

export const times = (count: Code | number, stride: number): Code =>
  typeof count === "number"
    ? code`${count * stride}`
    : stride === 1
      ? count
      : code`(${count}) * ${stride}`;

const plus = (index: Code, offset: number): Code =>
  offset === 0 ? index : code`${index} + ${offset}`;

export const prefixed = (prefix: string, lanes: readonly Lane[]): Lane[] =>
  lanes.map((lane) => ({ ...lane, suffix: prefix + lane.suffix }));

function column(name: string, first: Lane, lanes: readonly Lane[]): Column {
  const stride = lanes.reduce((sum, { width }) => sum + width, 0);
  const common = {
    name,
    id: identifier(name),
    stride,
    contents: lanes.map(({ suffix }) => suffix),
  };
  if (first.kind === "reference") {
    const { type, blank, nullish } = first;
    const allocate = (rows: Code | number): Code =>
      code`new Array<${type}>(${rows}).fill(${blank})`;
    return {
      ...common,
      type: code`${type}[]`,
      bytesPerRow: REFERENCE_BYTES,
      blank,
      fallback: nullish ? undefined : blank,
      allocate,
    };
  }
  const type = typedArray(first.kind);
  const allocate = (rows: Code | number): Code => code`new ${type}(${times(rows, stride)})`;
  return {
    ...common,
    type,
    bytesPerRow: bytesOf(first.kind) * stride,
    fallback: zeroOf(first.kind),
    allocate,
  };
}

function layOut(lanes: readonly Lane[], columnName: (lane: Lane) => string): Rows {
  const groups = new Map<string, [Lane, ...Lane[]]>();
  const widths = new Map<string, number>();
  const places = lanes.map((lane) => {
    const name = columnName(lane);
    const offset = widths.get(name) ?? 0;
    widths.set(name, offset + lane.width);
    if (!groups.get(name)?.push(lane)) groups.set(name, [lane]);
    return { name, offset };
  });
  const byName = new Map([...groups].map(([name, group]) => [name, column(name, group[0], group)]));
  const columns = [...byName.values()];
  const references = columns.filter(({ blank }) => blank);
  return {
    columns,
    bytesPerRow: columns.reduce((sum, { bytesPerRow }) => sum + bytesPerRow, 0),
    cells: (owner, row) =>
      places.flatMap(({ name, offset }) => {
        const home = byName.get(name);
        return home
          ? { array: arrayOf(owner, home), index: plus(times(row, home.stride), offset) }
          : [];
      }),
    fields: (rows) =>
      columns.map(({ name, type, contents, allocate }) => ({
        docs: name.startsWith("#") ? undefined : `In each row: ${contents.join(", ")}.`,
        name,
        type,
        initial: allocate(rows),
      })),
    copy: (to, toRow, from, fromRow) =>
      code`${columns.map((each) => {
        const move = (offset: (start: Code) => Code): Code => {
          const source = code`${arrayOf(from, each)}[${offset(times(fromRow, each.stride))}]`;
          return code`${arrayOf(to, each)}[${offset(times(toRow, each.stride))}] = ${source}${each.fallback && code` ?? ${each.fallback}`};`;
        };
        return each.stride > MOST_UNROLLED_MOVES
          ? code`for (let i = 0; i < ${each.stride}; i++) ${move((start) => code`${start} + i`)}`
          : Array.from({ length: each.stride }, (_, offset) =>
              move((start) => plus(start, offset)),
            );
      })}`,
    release: (owner, row) =>
      code`${references.map((each) => code`${arrayOf(owner, each)}[${row}] = ${each.blank};`)}`,
    releaseRange: (owner, start, end) =>
      code`${references.map((each) => code`${arrayOf(owner, each)}.fill(${join([each.blank, start, end])});`)}`,
  };
}

/** Lanes of one kind share an array, so that a row is in as few cache lines as can be. */
export function interleavedRows(lanes: readonly Lane[]): Rows {
  const claim = nameAllocator();
  return layOut(lanes, ({ kind, suffix }) =>
    kind === "reference"
      ? claim(`${suffix}Column`)
      : `${PLATFORM_NAMES[kind].replace(/^./, (first) => first.toLowerCase())}s`,
  );
}

/** A private array for each lane, so that a loop over one field reads nothing else. */
export const separateRows = (lanes: readonly Lane[]): Rows =>
  layOut(lanes, ({ suffix }) => (suffix === "" ? "#data" : `#column${suffix}`));
