import { isAnyArray } from "../values/checks.ts";
import { misfit } from "../api/errors.ts";
import { isLost, lostError } from "../values/lost-buffers.ts";
import type { Edge, Interval } from "./walk.ts";

/** Each is optional. `gt` excludes `gte`, and `lt` excludes `lte`. */
export type Bounds<Bound, Prefix> = {
  readonly gt?: Bound | undefined;
  readonly gte?: Bound | undefined;
  readonly lt?: Bound | undefined;
  readonly lte?: Bound | undefined;
  /** Only the keys that start so. */
  readonly prefix?: Prefix | undefined;
  /** Whether `range` goes from the last item to the first. */
  readonly reverse?: boolean | undefined;
};

/** Whether `field` is written out in `object`, if only as `undefined`. */
export const hasOwnField = (object: object, field: string): boolean =>
  Object.getOwnPropertyDescriptor(object, field) !== undefined;

/**
 * Checks the bounds at once. `gapOf` finds the gap before the keys that a bound stands for, or after
 * them. A prefix that meets another bound, or has a `start`, is found by the slower `compareToBound` and `gapAfter`.
 * Where `undefined` is a key, it is a bound too.
 */
export function intervalOf<T, Taken extends object>(
  owner: string,
  bounds: unknown,
  take: (bound: unknown, isPrefix?: boolean) => Taken,
  gapOf: (table: T, bound: Taken, isAfter: boolean) => number,
  compareToBound: (table: T, row: number, bound: Taken) => number,
  gapAfter: (table: T, holds: (row: number) => boolean) => number,
  isUndefinedAKey = false,
): Interval<T> {
  // Any other object would mean the whole container.
  if (Object.prototype.toString.call(bounds) !== "[object Object]")
    throw misfit(`${owner}: the bounds must be an object`, bounds);
  for (const option of Object.keys(bounds as object))
    if (!["gt", "gte", "lt", "lte", "prefix", "reverse"].includes(option))
      throw misfit(`${owner}: the bounds take gt, gte, lt, lte, prefix and reverse`, option);
  const given = bounds as Partial<Record<keyof Bounds<0, 0>, unknown>>;
  const { gt, gte, lt, lte, prefix: start, reverse = false } = given;
  if (typeof reverse !== "boolean") throw misfit(`${owner}: reverse must be a boolean`, reverse);
  const has = (value: unknown, option: string): boolean =>
    value !== undefined || (isUndefinedAKey && option in given);
  const prefix = has(start, "prefix") ? take(start, true) : undefined;
  const edge = (before: unknown, after: unknown, isEnd: boolean): Edge<T> | undefined => {
    const isBefore = has(before, isEnd ? "lt" : "gte");
    const isAfter = has(after, isEnd ? "lte" : "gt");
    if (isBefore && isAfter)
      throw new TypeError(`${owner}: give ${isEnd ? "lt or lte" : "gt or gte"}, not both`);
    const bound = isBefore || isAfter ? take(isAfter ? after : before) : undefined;
    const first = bound ?? prefix;
    if (!first) return undefined;
    const onTie = bound ? isAfter : isEnd;
    const follows = (table: T, row: number): boolean => {
      const isEarlier = (compareToBound(table, row, first) || (onTie ? -1 : 1)) < 0;
      // The start is the later of two gaps, and the end the earlier.
      return bound && prefix && isEarlier === isEnd
        ? (compareToBound(table, row, prefix) || (isEnd ? -1 : 1)) < 0
        : isEarlier;
    };
    const gapIn = (table: T): number =>
      prefix && (bound || "start" in prefix)
        ? gapAfter(table, (row) => follows(table, row))
        : gapOf(table, first, onTie);
    return { follows, gapIn };
  };
  return { start: edge(gte, gt, false), end: edge(lt, lte, true), reverse };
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

/** What is less than a whole struct has nothing but its `fields`, since a mistake would widen a range. */
export function checkStart(subject: string, value: object, fields: readonly string[]): void {
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  const isInstance = (): boolean =>
    Object.prototype.toString.call(value) === "[object Object]" &&
    fields.some((field) => field in value);
  if (!isPlain && !isInstance())
    throw misfit(
      `${subject} must be a whole key, or a plain object with its leading fields`,
      value,
    );
  for (const field in value)
    if (!fields.includes(field))
      throw misfit(`${subject} is no whole key, so it takes only ${fields.join(", ")}`, field);
}

/** A tuple, of which the last items may be missing. */
export const someItems = (subject: string, value: unknown, most: number): ArrayLike<unknown> => {
  if (!isAnyArray(value)) throw misfit(`${subject} must be an array`, value);
  const items = value as ArrayLike<unknown>;
  if (items.length === 0 && isLost(items)) throw lostError(subject);
  if (items.length > most)
    throw misfit(`${subject} must be an array of at most ${most}`, items.length, "number");
  return items;
};

/**
 * What `owner` has under `name`. In a read, `undefined` is an open end and NaN comes after every number.
 * In a removal, either would take far more than was meant, so it is refused unless it is a key.
 */
export function removalBound(
  subject: string,
  owner: unknown,
  name: string,
  keys: readonly unknown[] = [],
): unknown {
  if (typeof owner !== "object" || owner === null || !(name in owner)) return undefined;
  const value = (owner as Record<string, unknown>)[name];
  if ((value === undefined || Number.isNaN(value)) && !keys.includes(value))
    throw misfit(`${subject} must be a key or be left out`, value, "number");
  return value;
}
