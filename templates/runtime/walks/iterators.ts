/** What native collections return, with iterator helpers where there are any. */
export type PlatformIterator<T> = ReturnType<Set<T>["values"]>;

export function platformIterator(): new <T>() => PlatformIterator<T> {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  return Base as unknown as new <T>() => PlatformIterator<T>;
}

/** It is made by one object literal, which the optimizer need not allocate. */
export type Step<T> = IteratorResult<T, undefined>;
