import type { ContainerBase } from "./container-base.ts";

/** Makes what is not listed throw. An entry is `property:what to list:setter`, or the start of that. */
export function guarded(
  tag: string,
  unlisted: string,
  Base: ContainerBase = class {
    get [Symbol.toStringTag](): string {
      return tag;
    }
    [Symbol.for("nodejs.util.inspect.custom")](): string {
      return `${tag} needs "inspect" in its "methods"`;
    }
  },
): ContainerBase {
  for (const entry of unlisted.split(",")) {
    const [name = "", needs = name, setter] = entry.split(":");
    const refuse = (): never => {
      throw new TypeError(`${tag} needs "${needs}" in its "methods"`);
    };
    const key = name === "iterator" ? Symbol.iterator : name;
    Object.defineProperty(Base.prototype, key, {
      get() {
        // Jest and vitest iterate whatever they can, so there `length` stops `Array.from`.
        const isJest = Symbol.for("$$jest-matchers-object") in globalThis;
        if (name === "iterator") return isJest ? undefined : refuse;
        return name === "toJSON" ? refuse : refuse();
      },
      set(value: unknown) {
        if (setter) refuse();
        Object.defineProperty(this, key, { value, writable: true });
      },
    });
  }
  return Base;
}

/** For a class with `inspect`. A test's snapshot gives `toJSON` no key, and goes on to show the contents. */
export function shownInSnapshots(Base: ContainerBase): ContainerBase {
  const { toJSON: refuse } = Base.prototype as { toJSON(): never };
  return class extends Base {
    toJSON(key?: string): unknown {
      if (key !== undefined) refuse();
      return Object.assign(Object.create(Object.getPrototypeOf(this) as object), this);
    }
  };
}

/** Gives the class itself the guards that its instances would have. */
export function guardedStatics(tag: string, unlisted: string, Base: ContainerBase): ContainerBase {
  const guards = Object.getOwnPropertyDescriptors(guarded(tag, unlisted).prototype as object);
  for (const name of unlisted.split(",")) Object.defineProperty(Base, name, guards[name] ?? {});
  return Base;
}
