import type { ContainerBase } from "./container-base.ts";

function unlisted(name: string, member: string): never {
  throw new TypeError(`${name} needs "${member}" in its "methods"`);
}

export function withoutJson(Base: ContainerBase, name: string): ContainerBase {
  (Base.prototype as { toJSON: unknown }).toJSON = () => unlisted(name, "toJSON");
  return Base;
}

/** For a class with `inspect`. A test's snapshot gives `toJSON` no key, and goes on to show the contents. */
export function withoutJsonText(Base: ContainerBase, name: string): ContainerBase {
  function toJSON(this: object, key?: string): unknown {
    if (key !== undefined) unlisted(name, "toJSON");
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object), this);
  }
  Object.assign(Base.prototype, { toJSON });
  return Base;
}

/** Jest and vitest iterate whatever they can, so there `length` stops `Array.from`. */
export function withoutIterator(Base: ContainerBase, name: string): ContainerBase {
  const refuse = () => unlisted(name, "iterator");
  const jest = Symbol.for("$$jest-matchers-object");
  const iterator = () => (jest in globalThis ? undefined : refuse);
  for (const key of [Symbol.iterator, "length"])
    Object.defineProperty(Base.prototype, key, {
      get: key === "length" ? refuse : iterator,
      set(value: unknown) {
        Object.defineProperty(this, key, { value, writable: true });
      },
    });
  return Base;
}

/** Makes it throw to set what the class would never read. */
export function withoutSetters(
  Base: ContainerBase,
  name: string,
  members: string[],
): ContainerBase {
  for (const member of members)
    Object.defineProperty(Base.prototype, member, { set: () => unlisted(name, member) });
  return Base;
}

/** For an array with no iterator either, whose `length` may be read by `Array.from` or for its own sake. */
export function withoutLength(Base: ContainerBase, name: string): ContainerBase {
  Object.defineProperty(Base.prototype, "length", {
    get() {
      throw new TypeError(`${name} needs "length" or "iterator" in its "methods"`);
    },
    set(value: unknown) {
      Object.defineProperty(this, "length", { value, writable: true });
    },
  });
  return Base;
}
