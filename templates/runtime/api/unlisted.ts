import type { ContainerBase } from "./container-base.ts";

/** Makes it throw to use these members, whose absence would otherwise go unnoticed. */
export function withoutMembers(
  tag: string,
  members: string[],
  Base: ContainerBase = class {
    get [Symbol.toStringTag](): string {
      return tag;
    }
    [Symbol.for("nodejs.util.inspect.custom")](): string {
      return `${tag} needs "inspect" in its "methods"`;
    }
  },
): ContainerBase {
  // Where `Array.from` finds no iterator, it reads `length`.
  const propertyOf = (member: string): string => (member === "iterator" ? "length" : member);
  for (const name of new Set(members.map(propertyOf))) {
    const needs = members.filter((member) => propertyOf(member) === name);
    const refuse = (): never => {
      throw new TypeError(`${tag} needs "${needs.join('" or "')}" in its "methods"`);
    };
    Object.defineProperty(Base.prototype, name, {
      get: name === "toJSON" ? () => refuse : refuse,
      set(value: unknown) {
        if (name !== "toJSON" && needs.includes(name)) refuse();
        Object.defineProperty(this, name, { value, writable: true });
      },
    });
  }
  return Base;
}

/** The same for properties of the class itself. */
export function withoutStatics(tag: string, names: string[], Base: ContainerBase): ContainerBase {
  const guards = Object.getOwnPropertyDescriptors(withoutMembers(tag, names).prototype as object);
  for (const name of names) Object.defineProperty(Base, name, guards[name] ?? {});
  return Base;
}
