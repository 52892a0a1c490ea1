/** A short account of `value` that does not look inside it. */
function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.replace(/^(.{40}).+/s, "$1\u2026"));
  if (typeof value === "bigint") return `${value}n`;
  if (Object(value) !== value) return String(value);
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
}

/** A RangeError if `value` is of the type `rightType`, and otherwise a TypeError. */
export function misfit(rule: string, value: unknown, rightType?: string): Error {
  const message = `${rule}, not ${describe(value)}`;
  return typeof value === rightType ? new RangeError(message) : new TypeError(message);
}

export const checkCallback = (owner: string, callback: unknown): void => {
  if (typeof callback !== "function")
    throw misfit(`${owner}: callback must be a function`, callback);
};

/** An option that is misspelt, or given without its object, must not pass for none. */
export function checkOptions(owner: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== "object" || options === null)
    throw misfit(`${owner}: options must be an object`, options);
  for (const name of Object.keys(options))
    if (!names.includes(name))
      throw misfit(`${owner}: options may have ${names.join(" and ")}`, name);
}

export function checkCount(subject: string, count: number, most: number, least = 0): void {
  if (!Number.isInteger(count) || count < least || count > most)
    throw misfit(`${subject} must be an integer from ${least} to ${most}`, count, "number");
}

export function checkAnyCount(subject: string, count: number): void {
  if (!Number.isSafeInteger(count) || count < 0)
    throw misfit(`${subject} must be a safe integer, 0 or more`, count, "number");
}

export function fullError(owner: string, size: number): RangeError {
  return new RangeError(`${owner} is full: its size is ${size}`);
}

export function changedError(owner: string): Error {
  return new Error(
    `${owner} changed during iteration: only a value may be set, or the current entry deleted`,
  );
}

export function changedWhileRead(subject: string): TypeError {
  return new TypeError(`${subject} changed while it was read`);
}

export function emptyError(owner: string): RangeError {
  return new RangeError(`${owner} is empty`);
}

export function noSuchKeyError(owner: string): RangeError {
  return new RangeError(`${owner}: no such key`);
}
