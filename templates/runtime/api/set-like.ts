/** What the set-algebra methods need of their argument. */
export type SetLike<T> = {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
};

/** Reads and checks each member once, in the order that the language prescribes. */
export function readSetLike<T>(
  owner: string,
  other: SetLike<unknown>,
): { size: number; has(value: unknown): boolean; keys: Iterable<T> } {
  const refusal = `${owner}: other must be set-like, with`;
  const size = Object(other) === other ? Math.trunc(+other.size) : NaN;
  if (Number.isNaN(size)) throw new TypeError(`${refusal} a numeric size`);
  if (size < 0) throw new RangeError(`${refusal} a size that is not negative`);
  const has = Reflect.get(other, "has");
  if (typeof has !== "function") throw new TypeError(`${refusal} a has method`);
  const keys = Reflect.get(other, "keys");
  if (typeof keys !== "function") throw new TypeError(`${refusal} a keys method`);
  return {
    size,
    has: (value) => has.call(other, value),
    keys: { [Symbol.iterator]: () => keys.call(other) as Iterator<T> },
  };
}
