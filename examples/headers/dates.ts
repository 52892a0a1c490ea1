import { Months } from "./containers.ts";

/** The three forms of RFC 9110 §5.6.7. */
const FORMS = [
  /^[A-Z][a-z]{2}, (?<day>\d\d) (?<month>\w{3}) (?<year>\d{4}) (?<time>\d\d:\d\d:\d\d) GMT$/d,
  /^[A-Z][a-z]+day, (?<day>\d\d)-(?<month>\w{3})-(?<year>\d\d) (?<time>\d\d:\d\d:\d\d) GMT$/d,
  /^[A-Z][a-z]{2} (?<month>\w{3}) (?<day>[ \d]\d) (?<time>\d\d:\d\d:\d\d) (?<year>\d{4})$/d,
];

/** A year of two digits is the latest such year that is at most 50 years ahead. */
function fullYear(year: string): string {
  const latest = new Date().getUTCFullYear() + 50;
  return year.length === 4 ? year : String(latest - ((latest - Number(year)) % 100));
}

export function parseDate(text: string): Date | undefined {
  const match = FORMS.map((form) => form.exec(text)).find(Boolean);
  const { day = "", year = "", time } = match?.groups ?? {};
  const month = Months.getSlice(text, ...(match?.indices?.groups?.month ?? [0, 0]));
  const date = new Date(`${fullYear(year)}-${month}-${day.replace(" ", "0")}T${time}Z`);
  // This also refuses a day that Date has rolled over into the next month.
  return month !== undefined && date.getUTCDate() === Number(day) ? date : undefined;
}
