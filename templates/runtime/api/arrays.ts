/** As `Array` reads a bound: from the end if it is negative, and never outside. */
export function clampIndex(index: number, length: number): number {
  const whole = Math.trunc(index) || 0;
  return whole < 0 ? Math.max(length + whole, 0) : Math.min(whole, length);
}

/** Whether these are what a `forEach` gives its callback: an item, its index or key, and their collection. */
export function isFromForEach(values: readonly unknown[]): boolean {
  const [item, key, source] = values;
  const { forEach, has, length } = Object(source) as Record<string, unknown>;
  if (values.length !== 3 || typeof forEach !== "function") return false;
  if (typeof has === "function") return [key, item].some((each) => has.call(source, each) === true);
  if (typeof key !== "number" || key >>> 0 !== key || !(key < Number(length))) return false;
  const isIndexed = Array.isArray(source) || ArrayBuffer.isView(source);
  return !isIndexed || Object.is(Reflect.get(source, key), item);
}
