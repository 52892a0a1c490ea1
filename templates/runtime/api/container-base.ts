import { objectId } from "../values/references.ts";

/** A container's size and items, and what is compared if that is not those. */
type Contents = readonly [number, Iterable<unknown>, Iterable<unknown>?];

export type ContainerBase = new (read?: (container: never) => unknown) => {
  get [Symbol.toStringTag](): string;
};

/** Text by which equal values sort alike, whatever their history. */
export function valueText(value: unknown): string {
  if (Object(value) !== value)
    return Object.is(value, -0) ? "-0" : typeof value + JSON.stringify(String(value));
  if (value instanceof Date) return `date${+value}`;
  const fields = Object.entries(value as object).map(([field, inner]) => field + valueText(inner));
  return `${Object.prototype.toString.call(value)}(${fields.join()})`;
}

/** Text by which deeply equal objects sort alike. A function is equal only to itself. */
export function referenceText(whole: unknown): string {
  const seen = new Set<unknown>();
  const textOf = (value: unknown): string => {
    if (Object(value) !== value || value instanceof Date) return valueText(value);
    if (seen.size === seen.add(value).size) return "";
    const inside =
      value instanceof Map || value instanceof Set
        ? Array.from(value.entries())
        : Object.entries(value as object);
    const fields = inside.map(([field, inner]) => textOf(field) + textOf(inner)).sort();
    const own = value instanceof RegExp || value instanceof Error ? String(value) : "";
    return `${Object.prototype.toString.call(value)}${own}(${fields.join()})`;
  };
  const text = textOf(whole);
  return (
    text +
    Array.from(seen, (object) => (typeof object === "function" ? objectId(object) : "")).join()
  );
}

interface Traits {
  /** The items are keys with values. */
  pairs?: boolean;
  /** What sorts the items when two containers are compared, unless their order counts. */
  textOf?: (item: unknown) => string;
  isIndexed?: boolean;
  /** Tells Jest and vitest, which compare iterables in order, not to. */
  mark?: "SET" | "KEYED";
}

/**
 * Lets `console.log` show the contents and deep equality compare them. Its
 * proxy also makes `structuredClone` throw, and not drop them.
 */
export function containerBase(
  tag: string,
  { pairs, isIndexed, textOf, mark }: Traits,
): ContainerBase {
  let read: (container: never) => Contents;
  const list = (container: object): unknown[] => {
    const [, shown, compared = shown] = read(container as never);
    if (!textOf) return Array.from(compared);
    return Array.from(compared, (item) => [textOf(item), item] as const)
      .sort(([left], [right]) => Number(left > right) - Number(left < right))
      .map(([, item]) => item);
  };
  // A getter is slow to define, so it comes at the first look. Once frozen, it is not searched for mutations.
  const revealed = (contents: { of?: object }): object => {
    const { of } = contents;
    if (!of) return contents;
    delete contents.of;
    const items = { get: () => list(of), enumerable: true };
    return Object.freeze(Object.defineProperties(contents, { items }));
  };
  const trap =
    (_: object, name: "get") =>
    (contents: object, ...rest: [string]): unknown =>
      Reflect[name](revealed(contents), ...rest);
  const traps = new Proxy({}, { get: trap });
  class Base {
    readonly "[[Contents]]": object = new Proxy({ of: this }, traps);

    constructor(reader: (container: never) => Contents) {
      read = reader;
    }

    [Symbol.for("nodejs.util.inspect.custom")](
      depth: number | null,
      options: { maxArrayLength?: number; inspect?: typeof String } = {},
      inspect: (value: unknown, options: object) => string = options.inspect ?? String,
    ): string {
      const deeper = { ...options, depth: (depth ?? Infinity) - 1 };
      const [size, all] = read(this as never);
      const items: string[] = [];
      for (const item of all) {
        if (deeper.depth < -1 || items.length === options.maxArrayLength) break;
        const parts = pairs ? (item as unknown[]) : [item];
        items.push(parts.map((part) => inspect(part, deeper)).join(" => "));
      }
      if (items.length < size) items.push(`... ${size - items.length} more`);
      const gap = String(items).length > 60 ? "\n" : " ";
      const body = size === 0 ? "" : (gap + items.join(`,${gap}`)).replace(/\n/g, "\n  ") + gap;
      const title = String(Reflect.get(this, Symbol.toStringTag));
      return `${title.replace(/ container$/, "")}(${size}) ${isIndexed ? `[${body}]` : `{${body}}`}`;
    }
  }
  // The tag is writable because lodash compares only what it can take the tag off.
  Object.defineProperty(Base.prototype, Symbol.toStringTag, { value: tag, writable: true });
  // Immutable.js would believe the mark, so it shows only once the matchers have loaded.
  const get = () => Symbol.for("$$jest-matchers-object") in globalThis || undefined;
  if (mark) Object.defineProperty(Base.prototype, `@@__IMMUTABLE_${mark}__@@`, { get });
  return Base as unknown as ContainerBase;
}

/** Makes deep equality and `structuredClone` throw, since neither can wait for the contents. */
export function remoteBase(tag: string): ContainerBase {
  const refuse = (): never => {
    throw new TypeError(
      `${tag} is in Redis, and cannot be compared or copied as an object: read its entries first`,
    );
  };
  class Base {
    readonly "[[Contents]]": object = new Proxy(
      {},
      {
        ownKeys: refuse,
        get: (target, key): unknown =>
          key === "toJSON" ? () => undefined : Reflect.get(target, key),
      },
    );

    [Symbol.for("nodejs.util.inspect.custom")](): string {
      return `${tag} {}`;
    }
  }
  Object.defineProperty(Base.prototype, Symbol.toStringTag, { value: tag, writable: true });
  return Base as unknown as ContainerBase;
}

/**
 * Stops code that sees `length` and expects indexes, and would read nothing
 * but undefined. Only a property that no class has gets as far as the proxy.
 */
export function withoutIndexes(Base: ContainerBase, advice: string): ContainerBase {
  const checked = (key: string | symbol): string | symbol => {
    if (typeof key === "symbol" || !/^\d+$/.test(key)) return key;
    throw new TypeError(`A monocon array has no [index]: ${advice}`);
  };
  const guard: ProxyHandler<object> = {
    has: (target, key) => checked(key) in target,
    get: (target, key, array): unknown => Reflect.get(target, checked(key), array),
    set: (target, key, value, array) => Reflect.set(target, checked(key), value, array),
  };
  Object.setPrototypeOf(Base.prototype, new Proxy({}, guard));
  return Base;
}
