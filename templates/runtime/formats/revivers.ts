import { isPlainObject } from "../values/records.ts";

export const reviveBigInt = (value: unknown): unknown =>
  typeof value === "string" && /^-?\d+$/.test(value) ? BigInt(value) : value;

export const reviveFloat = (value: unknown): unknown =>
  typeof value === "string" && /^(-0|NaN|-?Infinity)$/.test(value) ? Number(value) : value;

/** The time at which a calendar, ordinal or week date of ISO 8601 starts, or NaN if there is no such day. */
function startOfDay(text: string): number {
  const [, digits, month, day, ordinal, week, weekday] =
    /^(\d{4}|[+-]\d{6})-?(?:(\d\d)-?(\d\d)|(\d{3})|W(\d\d)-?([1-7]))$/i.exec(text) ?? [];
  const year = Number(digits);
  const dateOf = (inMonth: number, days: number): Date =>
    new Date(new Date(0).setUTCFullYear(year, inMonth, days));
  if (week !== undefined) {
    // A week is of the year that its Thursday is in, and the first has the fourth of January.
    const thursday = dateOf(0, Number(week) * 7 + 1 - (dateOf(0, 4).getUTCDay() || 7));
    return thursday.getUTCFullYear() === year
      ? +thursday + (Number(weekday) - 4) * 86_400_000
      : NaN;
  }
  const date = dateOf(Number(month ?? 1) - 1, Number(day ?? ordinal));
  return date.getUTCFullYear() === year &&
    (month === undefined || date.getUTCMonth() === Number(month) - 1)
    ? +date
    : NaN;
}

/** Takes any complete instant of ISO 8601. Without a zone, it would depend on the machine. */
export function reviveDate(value: unknown): unknown {
  const parts =
    typeof value === "string" &&
    /^(.+)T([01]\d|2[0-4]):?([0-5]\d)(?::?([0-5]\d)(?:[.,](\d+))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i.exec(
      value,
    );
  if (!parts) return value;
  const [
    ,
    day = "",
    hours,
    minutes,
    seconds = 0,
    fraction = "",
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = parts;
  const time =
    ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 +
    Number(fraction.padEnd(3, "0").slice(0, 3));
  const zone = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === "-" ? -60_000 : 60_000);
  const date = new Date(startOfDay(day) + time - zone);
  return time > 86_400_000 || Number.isNaN(+date) ? value : date;
}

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
