import type { UserExport } from "../../../templates/plan.ts";

/** Gives the value of an export that a schema names. */
export type UserCode = (name: UserExport) => unknown;

export const callUser = (user: UserCode, fn: UserExport, ...values: unknown[]): unknown =>
  (user(fn) as (...values: unknown[]) => unknown)(...values);

export const fieldOf = (owner: unknown, name: string | number): unknown =>
  (owner as Record<string | number, unknown>)[name];
