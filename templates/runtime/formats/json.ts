/** JSON would turn NaN and the infinities into null, and -0 into 0, so they become strings. */
export function keepFloats(value: unknown): unknown {
  if (typeof value === "number")
    return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : String(value);
  if (Array.isArray(value)) return value.map(keepFloats);
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return Object.fromEntries(
    Object.entries(value).map(([field, inner]) => [field, keepFloats(inner)]),
  );
}

/** Runs `add` on each item, and says in a refusal which one did not fit. */
export function readItems(
  owner: string,
  items: readonly unknown[],
  add: (item: unknown, at: number) => unknown,
): void {
  for (const [at, item] of items.entries()) {
    try {
      add(item, at);
    } catch (error) {
      if (error instanceof Error && error.message.startsWith(owner))
        error.message = `${owner}.fromJSON: item ${at}: ${error.message.slice(owner.length).replace(/^:? /, "")}`;
      throw error;
    }
  }
}

/** JSON has no bigints and no bytes: they become decimal strings and arrays of numbers. */
export function jsonReady(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Uint8Array) return Array.from(value);
  if (Array.isArray(value)) return value.map(jsonReady);
  if (
    typeof value !== "object" ||
    value === null ||
    Object.getPrototypeOf(value) !== Object.prototype
  )
    return value;
  return Object.fromEntries(
    Object.entries(value).map(([field, inner]) => [field, jsonReady(inner)]),
  );
}
