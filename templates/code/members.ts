import { code, type Code, type Hole, join, nothing } from "./code.ts";
import type { Field, Member, Members, Method, Need } from "./declarations.ts";

export const VOID = code`void`;
export const BOOLEAN = code`boolean`;
export const NUMBER = code`number`;
export const STRING = code`string`;
export const THIS = code`this`;

export const getter = (
  name: string,
  docs: string | undefined,
  returns: Code,
  value: Code,
): Method => ({ docs, name, is: ["get"], returns, body: code`return ${value};` });

export const counter = (name: string, docs?: string, initial = 0): Field => ({
  docs,
  name,
  type: NUMBER,
  isTypeObvious: true,
  initial: code`${initial}`,
});

export const flag = (name: string, docs?: string, initial = false): Field => ({
  docs,
  name,
  type: BOOLEAN,
  isTypeObvious: true,
  initial: initial ? code`true` : code`false`,
});

/** A field that starts as a new object of the class `type`. */
export const instance = (name: string, type: Code, argument?: Hole): Field => ({
  name,
  type,
  isTypeObvious: true,
  initial: code`new ${type}(${argument})`,
});

export const needing = (needs: readonly Need[], method: Method): Method => ({
  ...method,
  needs: [...(method.needs ?? []), ...needs],
});

/** `<A, B>`, or nothing for none. */
export const angled = (items: readonly Code[]): Code =>
  items.length === 0 ? nothing : code`<${join(items)}>`;

export const flatten = (members: Members): Member[] =>
  Array.isArray(members) ? members.flatMap(flatten) : members ? [members as Member] : [];

/** What a schema calls the member, or undefined if it is private. */
export const listedName = ({ name }: Member): string | undefined =>
  name.startsWith("#") || name.startsWith('"')
    ? undefined
    : name.startsWith("[")
      ? "iterator"
      : name;
