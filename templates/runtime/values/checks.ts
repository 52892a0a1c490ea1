/** Also true of a Date from another realm, such as a test sandbox or an iframe. */
export function isDate(value: unknown): boolean {
  return value instanceof Date || Object.prototype.toString.call(value) === "[object Date]";
}

/** `Array.isArray` would make the compiler forget the items of a readonly array. */
export const isArray = (value: unknown): boolean => Array.isArray(value);

type OlderNumberArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** Only the newest libraries declare `Float16Array`. */
export type NumberArray = typeof globalThis extends { Float16Array: { prototype: infer Half } }
  ? OlderNumberArray | Half
  : OlderNumberArray;

export type BigIntArray = BigInt64Array | BigUint64Array;

/** A plain or a typed array, of any realm. A DataView has no length. */
export const isAnyArray = (value: unknown): boolean =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
