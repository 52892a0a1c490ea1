import type { UserExport } from "../../../templates/plan/index.ts";

/** Gives the value of an export that a schema names. */
export type UserCode = (name: UserExport) => unknown;

/** How `UserCode` is asked for a container of the module itself. */
export const ownExport = (name: string): UserExport => ({ from: "", name });

export const callUser = (user: UserCode, fn: UserExport, ...values: unknown[]): unknown =>
  (user(fn) as (...values: unknown[]) => unknown)(...values);

export const fieldOf = (owner: unknown, name: string | number): unknown =>
  (owner as Record<string | number, unknown>)[name];

/** Gives `out` the fields of `value` and no others. */
export function fillFrom(out: object, value: unknown): object {
  for (const name of Object.keys(out)) Reflect.deleteProperty(out, name);
  return Object.defineProperties(out, Object.getOwnPropertyDescriptors(value));
}
