import type { Scalar } from "../tree.ts";

/** A field of the key or the value, and where a row has it. */
export interface Column {
  readonly field: string;
  /** A name, or a number from 1. */
  readonly at: string | number;
  /** Whether a file may lack it, as it may an optional field that `columns` does not name. */
  readonly mayBeMissing: boolean;
  /** Whether a row may stop short of it. */
  readonly mayBeEmpty: boolean;
}

export interface Columns {
  readonly all: readonly Column[];
  /** Whether a file with just so many columns gives them in order, if none has a field's name. */
  readonly mayBePositional: boolean;
}

const folded = (name: string): string => name.trim().normalize("NFC").toLowerCase();

/** The positions of `name` among `names`, whatever the letter case and the spaces around them. An exact match wins. */
export function positionsOf(name: string, names: readonly Scalar[]): number[] {
  const where = (matches: (text: string) => boolean): number[] => {
    const positions: number[] = [];
    names.forEach(({ text }, position) => matches(text) && positions.push(position));
    return positions;
  };
  const exact = where((text) => text === name);
  if (exact.length > 0) return exact;
  const wanted = folded(name);
  return where((text) => folded(text) === wanted);
}

export const namedIn = ({ all }: Columns, names: readonly Scalar[]): Column[] =>
  all.filter(({ at }) => typeof at === "string" && positionsOf(at, names).length > 0);

export const isPositional = (columns: Columns, names: readonly Scalar[]): boolean =>
  columns.mayBePositional &&
  names.length === columns.all.length &&
  namedIn(columns, names).length === 0;
