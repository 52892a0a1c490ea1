/** The time at which a calendar, ordinal or week date of ISO 8601 starts, or NaN if there is no such day. */
function startOfDay(text: string): number {
  const [, digits, month, day, ordinal, week, weekday] =
    /^(\d{4}|[+-]\d{6})-?(?:(\d\d)-?(\d\d)|(\d{3})|W(\d\d)-?([1-7]))$/i.exec(text) ?? [];
  // The calendar repeats after 400 years, and the day may start before any `Date` does.
  const cycles = Math.floor(Number(digits) / 400) - 5;
  const year = Number(digits) - cycles * 400;
  const dateOf = (inMonth: number, days: number): Date => new Date(Date.UTC(year, inMonth, days));
  // A week is of the year that its Thursday is in, and the first has the fourth of January.
  const date = week
    ? dateOf(0, Number(week) * 7 + 1 - (dateOf(0, 4).getUTCDay() || 7))
    : dateOf(Number(month ?? 1) - 1, Number(day ?? ordinal));
  const exists =
    date.getUTCFullYear() === year && (!month || date.getUTCMonth() === Number(month) - 1);
  return exists ? +date + (cycles * 146_097 + Number(weekday ?? 4) - 4) * 86_400_000 : NaN;
}

/**
 * Reads any complete instant of ISO 8601, or a day such as 2030-01-31 as its start in UTC. A time with no zone
 * would depend on the machine.
 */
export function parseDate(text: string): Date | undefined {
  const instant = /\d-\d\d-\d\d$/.test(text) ? `${text}T00:00Z` : text;
  const [, day = "", hours, minutes, seconds, fraction = "", sign, zoneHours, zoneMinutes] =
    /^(.+)T([01]\d|2[0-4]):?([0-5]\d)(?::?([0-5]\d)(?:[.,](\d+))?)?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)$/i.exec(
      instant,
    ) ?? [];
  const time =
    ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds ?? 0)) * 1000 +
    Number(fraction.padEnd(3, "0").slice(0, 3));
  const zone = (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes ?? 0)) * 60_000;
  const date = new Date(startOfDay(day) + time + (sign === "-" ? zone : -zone));
  return time > 86_400_000 || Number.isNaN(+date) ? undefined : date;
}
