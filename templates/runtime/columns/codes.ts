import type { Encoded } from "../../plan/index.ts";
import { encoded, type Integers, type Read, type Write } from "./digits.ts";

/** Few distinct values: a list of `count`, and for each row a place in that list. */
export function byCodes<Value>(codes: Read<number>, list: Read<Value>, count: number): Read<Value> {
  const known = new Array<Value | undefined>(count);
  return (row) => {
    const code = codes(row);
    const value = known[code] ?? list(code);
    known[code] = value;
    return value;
  };
}

export interface Distinct<Value> {
  /** The commonest come first, and so get the smallest codes. */
  readonly list: readonly Value[];
  readonly codes: Int32Array;
}

/** Undefined if there are more than `most`. */
export function listDistinct<Value extends number | string>(
  values: ArrayLike<Value>,
  most: number,
): Distinct<Value> | undefined {
  const found = new Map<Value, { value: Value; id: number; rows: number }>();
  const ids = new Int32Array(values.length);
  for (let row = 0; row < ids.length; row++) {
    const value = values[row] as Value;
    const known = found.get(value) ?? { value, id: found.size, rows: 0 };
    if (known.rows++ === 0 && found.set(value, known).size > most) return undefined;
    ids[row] = known.id;
  }
  const ranked = [...found.values()].sort(
    (left, right) => right.rows - left.rows || (left.value < right.value ? -1 : 1),
  );
  const codeOf = new Int32Array(ranked.length);
  ranked.forEach(({ id }, code) => (codeOf[id] = code));
  for (let row = 0; row < ids.length; row++) ids[row] = codeOf[ids[row] ?? 0] ?? 0;
  return { list: ranked.map(({ value }) => value), codes: ids };
}

export const writeCodes = <Value>(
  { list, codes }: Distinct<Value>,
  writeIntegers: Write<Integers>,
  writeList: Write<readonly Value[]>,
): Encoded => encoded("byCodes", [writeIntegers(codes), writeList(list), list.length]);
