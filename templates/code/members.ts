import { code, type Code, join, nothing } from "./code.ts";
import type { Field, Member, Members, Method } from "./declarations.ts";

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
  initial: code`${initial}`,
});

/** `<A, B>`, or nothing for none. */
export const angled = (items: readonly Code[]): Code =>
  items.length === 0 ? nothing : code`<${join(items)}>`;

export const flatten = (members: Members): Member[] =>
  Array.isArray(members) ? members.flatMap(flatten) : members ? [members as Member] : [];
