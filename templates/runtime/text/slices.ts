import { isBytes } from "../values/bytes.ts";
import { isAnyArray } from "../values/checks.ts";
import { misfit } from "../api/errors.ts";
import { countUnits, firstUnitOf, pointAt, secondUnitOf, widthOf } from "./utf8.ts";

const checkBounds = (owner: string, length: number, start: number, end: number): void => {
  if (
    Number.isInteger(start) &&
    Number.isInteger(end) &&
    start >= 0 &&
    start <= end &&
    end <= length
  )
    return;
  throw new RangeError(
    `${owner}: start and end must be integers with 0 \u2264 start \u2264 end \u2264 ${length}, ` +
      `not ${String(start)} and ${String(end)}`,
  );
};

export const checkOffset = (owner: string, length: number, start: number): void => {
  if (Number.isInteger(start) && start >= 0 && start <= length) return;
  throw new RangeError(
    `${owner}: start must be an integer with 0 \u2264 start \u2264 ${length}, not ${String(start)}`,
  );
};

/** The code units of a slice, which are read as those of a string are. */
export class Units {
  readonly units: Uint16Array;
  length: number = 0;

  constructor(room: number) {
    this.units = new Uint16Array(room);
  }

  charCodeAt(at: number): number {
    return this.units[at] ?? 0;
  }

  codePointAt(at: number): number {
    const unit = this.charCodeAt(at);
    const next = at + 1 < this.length ? this.charCodeAt(at + 1) : 0;
    return unit >> 10 === 0x36 && next >> 10 === 0x37
      ? 0x10000 + ((unit & 0x3ff) << 10) + (next & 0x3ff)
      : unit;
  }
}

const lastSlice = /* @__PURE__ */ new Units(256);

/** Writes the units of valid UTF-8. */
function decodeSlice(units: Uint16Array, bytes: Uint8Array, start: number, end: number): void {
  for (let at = start, length = 0; at < end; at += widthOf(bytes[at] ?? 0)) {
    const point = pointAt(bytes, at);
    units[length++] = firstUnitOf(point);
    if (point > 0xffff) units[length++] = secondUnitOf(point);
  }
}

export const checkTextSlice = (
  owner: string,
  source: string | Uint8Array,
  start: number,
  end: number,
): void => {
  if (typeof source !== "string" && !isBytes(source))
    throw misfit(`${owner}: source must be a string or a Uint8Array`, source);
  checkBounds(owner, source.length, start, end);
};

export const checkBytesSlice = (
  owner: string,
  source: Uint8Array,
  start: number,
  end: number,
): void => {
  if (!isBytes(source)) throw misfit(`${owner}: source must be a Uint8Array`, source);
  checkBounds(owner, source.length, start, end);
};

export const checkItemsSlice = (
  owner: string,
  source: ArrayLike<unknown>,
  start: number,
  end: number,
): void => {
  if (!isAnyArray(source))
    throw misfit(`${owner}: source must be a plain or a typed array`, source);
  checkBounds(owner, source.length, start, end);
};

/** The units of a slice until the next call, or undefined if it is not text. No room is kept for a long one. */
export const readSlice = (
  owner: string,
  source: string | Uint8Array,
  start: number,
  end: number,
): Units | undefined => {
  checkTextSlice(owner, source, start, end);
  const length = end - start;
  const slice = length > lastSlice.units.length ? new Units(length) : lastSlice;
  const { units } = slice;
  let all = 0;
  if (typeof source === "string")
    for (let at = 0; at < length; at++) units[at] = source.charCodeAt(start + at);
  else
    for (let at = 0; at < length; at++) {
      const byte = source[start + at] ?? 0;
      units[at] = byte;
      all |= byte;
    }
  slice.length = length;
  if (all < 0x80 || typeof source === "string") return slice;
  slice.length = countUnits(source, start, end);
  if (slice.length >= 0) decodeSlice(units, source, start, end);
  return slice.length < 0 ? undefined : slice;
};

export function textOfUnits({ units, length }: Units): string {
  if (length <= 64) {
    // A view of the units would cost more than the string.
    const codes = new Array<number>(length);
    for (let at = 0; at < length; at++) codes[at] = units[at] ?? 0;
    return String.fromCharCode(...codes);
  }
  const pieces: string[] = [];
  // A call takes only so many arguments.
  for (let at = 0; at < length; at += 4096)
    pieces.push(
      String.fromCharCode.apply(
        null,
        units.subarray(at, Math.min(at + 4096, length)) as unknown as number[],
      ),
    );
  return pieces.join("");
}

/** A string of its own, which keeps no source alive, or undefined for bytes that are not UTF-8. */
export function textOfSlice(
  owner: string,
  source: string | Uint8Array,
  start: number,
  end: number,
): string | undefined {
  const slice = readSlice(owner, source, start, end);
  return slice && textOfUnits(slice);
}

export function sliceError(owner: string, fault: string): RangeError {
  return new RangeError(`${owner}: the slice ${fault}`);
}

const spareBytes: Uint8Array[] = [];

/** A longer key of bytes is looked up through a new view of its source. */
const MOST_COPIED_BYTES = 256;

/** A slice's bytes, until the next call. A short one is copied to an array that is kept for its length. */
export function bytesOfSlice(
  owner: string,
  source: Uint8Array,
  start: number,
  end: number,
): Uint8Array {
  checkBytesSlice(owner, source, start, end);
  const length = end - start;
  if (length > MOST_COPIED_BYTES) return source.subarray(start, end);
  const bytes = spareBytes[length] ?? new Uint8Array(length);
  spareBytes[length] = bytes;
  for (let at = 0; at < length; at++) bytes[at] = source[start + at] ?? 0;
  return bytes;
}
