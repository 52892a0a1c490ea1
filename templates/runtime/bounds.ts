import { isAnyArray } from "./checks.ts";
import { misfit } from "./errors.ts";
import type { Stretch } from "./tree-walk.ts";

/** Each is optional. `gt` excludes `gte`, and `lt` excludes `lte`. */
export type Bounds<Bound> = {
  readonly gt?: Bound | undefined;
  readonly gte?: Bound | undefined;
  readonly lt?: Bound | undefined;
  readonly lte?: Bound | undefined;
  /** Whether `range` goes from the last item to the first. */
  readonly reverse?: boolean | undefined;
};

/** Checks the bounds at once. `gapOf` finds the gap before the keys that a bound stands for, or after them. */
export function stretchOf<T, Taken>(
  owner: string,
  bounds: unknown,
  take: (bound: unknown) => Taken,
  gapOf: (table: T, bound: Taken, isAfter: boolean) => number,
): Stretch<T> {
  // Any other object would mean the whole container.
  if (Object.prototype.toString.call(bounds) !== "[object Object]")
    throw misfit(`${owner}: the bounds must be an object`, bounds);
  for (const option of Object.keys(bounds as object))
    if (!["gt", "gte", "lt", "lte", "reverse"].includes(option))
      throw misfit(`${owner}: the bounds take gt, gte, lt, lte and reverse`, option);
  const { gt, gte, lt, lte, reverse = false } = bounds as Partial<Record<keyof Bounds<0>, unknown>>;
  if (typeof reverse !== "boolean") throw misfit(`${owner}: reverse must be a boolean`, reverse);
  const side = (before: unknown, after: unknown, both: string): Stretch<T>["start"] => {
    const isAfter = after !== undefined;
    if (before === undefined && !isAfter) return undefined;
    if (before !== undefined && isAfter) throw new TypeError(`${owner}: give ${both}, not both`);
    const bound = take(isAfter ? after : before);
    return (table) => gapOf(table, bound, isAfter);
  };
  return { start: side(gte, gt, "gt or gte"), end: side(lt, lte, "lt or lte"), reverse };
}

/** A struct, of which any field may be missing. */
export const someFields = <Field extends string>(
  subject: string,
  value: unknown,
): Partial<Record<Field, unknown>> => {
  if (typeof value !== "object" || value === null)
    throw misfit(`${subject} must be an object`, value);
  return value;
};

/** A tuple, of which the last items may be missing. */
export const someItems = (subject: string, value: unknown, most: number): ArrayLike<unknown> => {
  if (!isAnyArray(value)) throw misfit(`${subject} must be an array`, value);
  const items = value as ArrayLike<unknown>;
  if (items.length > most)
    throw misfit(`${subject} must be an array of at most ${most}`, items.length, "number");
  return items;
};
