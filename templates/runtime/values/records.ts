import { misfit } from "../api/errors.ts";
import { assignOptional } from "./fields.ts";

/** The `Object.prototype` of another realm, or an empty stand-in, as some parsers of queries make. */
const passesNothingOn = (prototype: object): boolean =>
  Object.getPrototypeOf(prototype) === null &&
  (typeof Reflect.get(prototype, "isPrototypeOf") === "function" ||
    Object.getOwnPropertyNames(prototype).length === 0);

/** Only own properties count, so one that inherits any would pass for another. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> => {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Object.prototype || prototype === null || passesNothingOn(prototype);
};

/** `Object.hasOwn`, which the library of ES2020 lacks. */
export const isOwn = (owner: object, name: string): boolean => {
  const { prototype } = Object;
  return prototype.hasOwnProperty.call(owner, name);
};

export const hasProperty = (owner: object, name: string): boolean =>
  Object.prototype.propertyIsEnumerable.call(owner, name);

/** A property that is undefined counts as absent. */
export const propertiesOf = <T>(record: Record<string, T>): [string, T][] =>
  Object.entries(record).filter(([, value]) => value !== undefined);

export const sortedPropertiesOf = <T>(record: Record<string, T>): [string, T][] =>
  propertiesOf(record).sort(([left], [right]) => (left < right ? -1 : 1));

export const setProperty = <T>(record: Record<string, T>, name: string, value: T): void => {
  // An assignment would run the setter of `__proto__`, and fail where prototypes are frozen.
  if (name in Object.prototype) assignOptional(record, name, value);
  else record[name] = value;
};

export function pathTo(subject: string, name: string | number): string {
  const isWord = typeof name === "string" && /^[A-Za-z_$][\w$]*$/.test(name);
  return subject + (isWord ? `.${name}` : `[${JSON.stringify(name)}]`);
}

export function notPlainObject(subject: string, value: unknown): Error {
  return Object.prototype.toString.call(value) === "[object Object]"
    ? new TypeError(`${subject} must be a plain object, not an instance of a class`)
    : misfit(`${subject} must be a plain object`, value);
}
