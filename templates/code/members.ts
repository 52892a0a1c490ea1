import { code, type Code } from "./code.ts";
import type { Field, Method } from "./declarations.ts";

export const VOID = code`void`;
export const BOOLEAN = code`boolean`;
export const NUMBER = code`number`;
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
