import type { Scalar } from "../tree.ts";

/** A field of the key or the value, and where a row has it. */
export interface Column {
  readonly field: string;
  /** A name, a number from 1, or false if the file does not have it. */
  readonly at: string | number | false;
  /** Whether a row may stop short of it. */
  readonly mayBeEmpty: boolean;
}

export interface Columns {
  readonly all: readonly Column[];
  /** The name that each is looked for under. */
  readonly names: readonly string[];
  /** Whether a file with just so many columns gives them in order, if none has a field's name. */
  readonly mayBePositional: boolean;
}

export const columnsOf = (all: readonly Column[], mayBePositional = false): Columns => ({
  all,
  names: all.map(({ field, at }) => (typeof at === "string" ? at : field)),
  mayBePositional,
});

const tidied = (name: string): string => name.trim().normalize("NFC");
const SPELLINGS = [(name: string) => name, tidied, (name: string) => tidied(name).toLowerCase()];

/**
 * The positions of `name` in `cells`, whatever the letter case and the spaces around it. The closest spelling wins,
 * and one that it shares with another of the `wanted` names counts for neither.
 */
export function positionsOf(
  name: string,
  cells: readonly Scalar[],
  wanted: readonly string[],
): number[] {
  for (const spelled of SPELLINGS) {
    const [own, positions] = [spelled(name), [] as number[]];
    cells.forEach(({ text }, position) => spelled(text) === own && positions.push(position));
    if (positions.length > 0)
      return wanted.some((other) => other !== name && spelled(other) === own) ? [] : positions;
  }
  return [];
}

/** Whether these cells are proven to be a header, by having the name of every required field. */
export function hasNames({ all, names }: Columns, cells: readonly Scalar[]): boolean {
  const required = all.filter(({ mayBeEmpty }) => !mayBeEmpty);
  const named = required.filter(({ at }) => typeof at === "string");
  const isThere = ({ field, at }: Column): boolean =>
    positionsOf(typeof at === "string" ? at : field, cells, names).length > 0;
  return (named.length > 0 ? named : required).every(isThere) && all.some(isThere);
}

export const isPositional = (columns: Columns, cells: readonly Scalar[]): boolean =>
  columns.mayBePositional &&
  cells.length === columns.all.length &&
  columns.names.every((name) => positionsOf(name, cells, []).length === 0);
