import { InputError } from "../command.ts";

/** `+05:30`, with seconds where an offset has them, as seconds. */
export function parseOffset(text: string): number {
  const [, sign, hours, minutes, seconds = 0] =
    /^([+-])(\d\d):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
  if (!sign) throw new InputError(`${JSON.stringify(text)} is no offset like +05:30`);
  return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

export const formatOffset = (seconds: number): string =>
  (seconds < 0 ? "-" : "+") +
  new Date(Math.abs(seconds) * 1000).toISOString().slice(11, seconds % 60 === 0 ? 16 : 19);

export function parseTime(text: string): { time: number; isUtc: boolean } {
  const [, minute, rest = "", zulu] =
    /^(\d{4}-\d\d-\d\dT\d\d:\d\d)(:\d\d(?:\.\d{1,3})?)?(Z)?$/.exec(text) ?? [];
  const time = Date.parse(`${minute}${rest}Z`);
  // Date rolls 30 February over into March.
  if (minute === undefined || Number.isNaN(time) || !formatTime(time).startsWith(minute)) {
    throw new InputError(
      `${JSON.stringify(text)} is no time like 2004-07-01T12:00:00, with or without Z`,
    );
  }
  return { time, isUtc: zulu !== undefined };
}

export const formatTime = (time: number): string =>
  new Date(time).toISOString().replace(/(\.000)?Z$/, "");
