import { changedWhileRead, misfit } from "../api/errors.ts";
import {
  hasProperty,
  isOwn,
  isPlainObject,
  notPlainObject,
  pathTo,
  propertiesOf,
  setProperty,
  sortedPropertiesOf,
} from "./records.ts";

export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

/** An interface has no index signature, so it can only be asked to be no date, function or collection. */
type SomeInterface = object & {
  readonly [Symbol.toPrimitive]?: never;
  readonly [Symbol.hasInstance]?: never;
  readonly [Symbol.iterator]?: never;
  readonly [Symbol.toStringTag]?: never;
};

export type JsonInput<T = SomeInterface> =
  | null
  | boolean
  | number
  | string
  | T
  | readonly JsonInput<T>[]
  | { readonly [name: string]: JsonInput<T> | undefined };

export type ReadonlyJson =
  | null
  | boolean
  | number
  | string
  | readonly ReadonlyJson[]
  | { readonly [name: string]: ReadonlyJson };

const MOST_JSON_LEVELS = 128;

/** `depth` counts the arrays and objects around the value. Its limit also ends a circle. */
export const isJson = (value: unknown, depth: number): boolean => {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return true;
  if (typeof value === "number") return Number.isFinite(value);
  if (depth === MOST_JSON_LEVELS) return false;
  if (Array.isArray(value)) {
    const { length } = value;
    for (let at = 0; at < length; at++) if (!isJson(value[at], depth + 1)) return false;
    return true;
  }
  if (!isPlainObject(value)) return false;
  for (const name in value) {
    const item = value[name];
    if (item === undefined || !isOwn(value, name)) continue;
    if (!isJson(item, depth + 1)) return false;
  }
  return true;
};

/** Finds what keeps a value from being JSON. */
export function notJson(subject: string, value: unknown, around: unknown[] = []): Error {
  if (around.includes(value)) return new TypeError(`${subject} must not contain itself`);
  if (!Array.isArray(value) && !isPlainObject(value))
    return Object.prototype.toString.call(value) === "[object Object]"
      ? notPlainObject(subject, value)
      : misfit(`${subject} must be a JSON value`, value, "number");
  if (around.length === MOST_JSON_LEVELS)
    return new RangeError(`${subject} lies more than ${MOST_JSON_LEVELS} levels deep`);
  // An array is not copied, since a sparse one may be longer than memory allows.
  const inside = Array.isArray(value) ? (value as unknown[]).entries() : propertiesOf(value);
  for (const [name, item] of inside)
    if (!isJson(item, around.length + 1))
      return notJson(pathTo(subject, name), item, [...around, value]);
  return changedWhileRead(subject);
}

/** For a value that was found to fit. A getter may give another now, so it checks again. JSON has no -0. */
export const copyJson = (value: unknown, depth = 0): Json => {
  if (value === null) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value === 0 ? 0 : value;
  if (depth < MOST_JSON_LEVELS && Array.isArray(value)) {
    const items = new Array<Json>(value.length);
    for (let at = 0; at < items.length; at++) items[at] = copyJson(value[at], depth + 1);
    return items;
  }
  if (depth === MOST_JSON_LEVELS || !isPlainObject(value)) throw changedWhileRead("A JSON value");
  const copy: Record<string, Json> = {};
  for (const name in value) {
    const item = value[name];
    if (item === undefined || !isOwn(value, name)) continue;
    setProperty(copy, name, copyJson(item, depth + 1));
  }
  return copy;
};

export const sameJson = (left: Json | undefined, right: Json | undefined): boolean => {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null)
    return false;
  if (Array.isArray(left) || Array.isArray(right)) {
    if (!Array.isArray(left) || !Array.isArray(right) || left.length !== right.length) return false;
    for (let at = 0; at < left.length; at++) if (!sameJson(left[at], right[at])) return false;
    return true;
  }
  const names = Object.keys(left);
  let count = 0;
  for (const name in right) {
    const item = right[name];
    if (item === undefined || !isOwn(right, name)) continue;
    if (names[count++] !== name && !hasProperty(left, name)) return false;
    if (!sameJson(left[name], item)) return false;
  }
  return count === names.length || count === propertiesOf(left).length;
};

/** The one text that stands for all the values that are the same. */
export function sortedJson(value: Json): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  const properties = sortedPropertiesOf(value).map(
    ([name, item]) => `${JSON.stringify(name)}:${sortedJson(item)}`,
  );
  return `{${properties.join()}}`;
}

export function parseJson(text: string, source: { fail(reason: string): never }): Json {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    // It stays undefined, which is no JSON.
  }
  return isJson(value, 0) ? (value as Json) : source.fail("a value is not JSON");
}
