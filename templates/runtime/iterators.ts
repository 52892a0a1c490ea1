/** What native collections return, with iterator helpers where there are any. */
export type PlatformIterator<T> = ReturnType<Set<T>["values"]>;

export function platformIterator(): new <T>() => PlatformIterator<T> {
  function Base(): void {}
  Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  return Base as unknown as new <T>() => PlatformIterator<T>;
}

/** With a single object literal for both cases, the optimizer need not allocate it. */
export const iteratorResult = <T>(
  done: boolean,
  value: T | undefined,
): IteratorResult<T, undefined> => ({ done, value }) as IteratorResult<T, undefined>;
