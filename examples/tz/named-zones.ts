import { InputError } from "../command.ts";
import { type Transition, Zones } from "./containers.ts";
import { parseOffset } from "./notation.ts";
import { DAY, Zone } from "./zone.ts";

/** No zone changes before 1844, and after 2100 each only repeats its yearly rule. */
const [FIRST_YEAR, REPEATING_FROM, END_YEAR] = [1840, 2101, 2130];

/** No offset has been in force for less than this. */
const STEP = 3 * DAY;

const zones = new Zones();

export const zoneNamed = (name: string): Zone =>
  zones.getOrInsertComputed(name, () => new Zone(transitionsOf(name), inSameCalendar));

/** The same moment of a listed year that starts on the same weekday and is as long. */
function inSameCalendar(time: number): number {
  const year = new Date(time).getUTCFullYear();
  const calendarOf = (each: number): string =>
    [0, 2].map((month) => new Date(Date.UTC(each, month)).getUTCDay()).join();
  if (year < END_YEAR - 1) return time;
  let twin = REPEATING_FROM;
  while (calendarOf(twin) !== calendarOf(year)) twin++;
  return time - Date.UTC(year, 0) + Date.UTC(twin, 0);
}

function namer(timeZone: string, timeZoneName: "long" | "longOffset"): (time: number) => string {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName, era: "narrow" }).format;
  } catch {
    throw new InputError(`${JSON.stringify(timeZone)} is no known time zone`);
  }
}

/** `Intl` lists no transitions, so they are found by stepping and then halving. */
function transitionsOf(name: string): Transition[] {
  const withOffset = namer(name, "longOffset");
  const offsetAt = (time: number): number =>
    parseOffset(withOffset(time).split("GMT")[1]?.replace("−", "-") || "+00:00");
  let time = Date.UTC(FIRST_YEAR, 0);
  const changes = [{ at: time, offset: offsetAt(time) }];
  for (let offset = offsetAt(time); time < Date.UTC(END_YEAR, 0);) {
    let later = time + STEP;
    if (offsetAt(later) !== offset) {
      while (later - time > 1000) {
        const middle = time + Math.floor((later - time) / 2000) * 1000;
        if (offsetAt(middle) === offset) time = middle;
        else later = middle;
      }
      changes.push({ at: later, offset: (offset = offsetAt(later)) });
    }
    time = later;
  }
  const withName = namer(name, "long");
  return changes.map(({ at, offset }, index) => {
    // Only a name says what is daylight saving time. With none, it is a step ahead that is undone within a year.
    const [label, before, after] = [withName(at), changes[index - 1], changes[index + 1]];
    const isExcursion =
      before !== undefined &&
      after !== undefined &&
      offset > Math.max(before.offset, after.offset) &&
      after.at - at < 366 * DAY;
    return {
      at,
      offset,
      daylight: /GMT/.test(label) ? isExcursion : /Daylight|Summer|Irish/.test(label),
    };
  });
}
