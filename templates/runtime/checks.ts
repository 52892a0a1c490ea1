/** Also true of a Date from another realm, such as a test sandbox or an iframe. */
export function isDate(value: unknown): boolean {
  return value instanceof Date || Object.prototype.toString.call(value) === "[object Date]";
}

/** `Array.isArray` would make the compiler forget the items of a readonly array. */
export const isArray = (value: unknown): boolean => Array.isArray(value);
