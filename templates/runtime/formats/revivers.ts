import { isPlainObject } from "../values/records.ts";
import { parseDate } from "./dates.ts";

export const reviveBigInt = (value: unknown): unknown =>
  typeof value === "string" && /^-?\d+$/.test(value) ? BigInt(value) : value;

export const reviveFloat = (value: unknown): unknown =>
  typeof value === "string" && /^(-0|NaN|-?Infinity)$/.test(value) ? Number(value) : value;

export const reviveDate = (value: unknown): unknown =>
  (typeof value === "string" && parseDate(value)) || value;

export const reviveBytes = (value: unknown): unknown =>
  Array.isArray(value) &&
  value.every((byte: unknown) => typeof byte === "number" && (byte & 255) === byte)
    ? Uint8Array.from(value as number[])
    : value;

type Reviver = (value: unknown) => unknown;

/** `revivers` is for the items in turn, and starts again at its end. */
export function reviveItems(value: unknown, revivers: (Reviver | undefined)[]): unknown {
  if (!Array.isArray(value)) return value;
  return value.map((item: unknown, at) => {
    const revive = revivers[at % revivers.length];
    return revive ? revive(item) : item;
  });
}

export function reviveFields(value: unknown, revivers: Record<string, Reviver>): unknown {
  if (Object.prototype.toString.call(value) !== "[object Object]") return value;
  const byField = new Map(Object.entries(revivers));
  return Object.fromEntries(
    Object.entries(value as Record<string, unknown>).map(([field, inner]) => {
      const revive = byField.get(field);
      return [field, revive ? revive(inner) : inner];
    }),
  );
}

export function reviveProperties(value: unknown, revive: Reviver): unknown {
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, revive(inner)]));
}
