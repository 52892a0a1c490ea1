import { isBytes } from "./bytes.ts";

export const checkBounds = (owner: string, length: number, start: number, end: number): void => {
  if (
    Number.isInteger(start) &&
    Number.isInteger(end) &&
    start >= 0 &&
    start <= end &&
    end <= length
  )
    return;
  throw new RangeError(
    `${owner}: start and end must be integers with 0 ≤ start ≤ end ≤ ${length}, not ${String(start)} and ${String(end)}`,
  );
};

/** The code units of a slice, which are read as those of a string are. */
export class Units {
  readonly units: Uint16Array;
  length = 0;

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

/** Returns the number of units, or -1 for bytes that are cut short, overlong, surrogates or past U+10FFFF. */
function decodeSlice(units: Uint16Array, bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end;) {
    let point = bytes[at++] ?? 0;
    if (point >= 0x80) {
      const trailing = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      if (point < 0xc2 || point > 0xf4 || at + trailing > end) return -1;
      point &= 0x3f >> trailing;
      for (let left = trailing; left > 0; left--) {
        const byte = bytes[at++] ?? 0;
        if (byte >> 6 !== 2) return -1;
        point = (point << 6) | (byte & 0x3f);
      }
      if (
        point < (trailing === 3 ? 0x10000 : trailing === 2 ? 0x800 : 0x80) ||
        point > 0x10ffff ||
        point >> 11 === 0x1b
      )
        return -1;
    }
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 | (point & 0x3ff) : point;
  }
  return length;
}

/** The units of a slice until the next call, or undefined if it is not text. No room is kept for a long one. */
export const readSlice = (
  owner: string,
  source: string | Uint8Array,
  start: number,
  end: number,
): Units | undefined => {
  if (typeof source !== "string" && !isBytes(source))
    throw new TypeError(`${owner}: source must be a string or a Uint8Array`);
  checkBounds(owner, source.length, start, end);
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
  slice.length =
    all < 0x80 || typeof source === "string" ? length : decodeSlice(units, source, start, end);
  return slice.length < 0 ? undefined : slice;
};

/** A string of its own, which keeps no source alive, or undefined for bytes that are not UTF-8. */
export function textOfSlice(
  owner: string,
  source: string | Uint8Array,
  start: number,
  end: number,
): string | undefined {
  const slice = readSlice(owner, source, start, end);
  if (slice === undefined) return undefined;
  const { units, length } = slice;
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

export function refuseMalformed(owner: string): never {
  throw new RangeError(`${owner}: the slice is not valid UTF-8`);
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
  if (!isBytes(source)) throw new TypeError(`${owner}: source must be a Uint8Array`);
  checkBounds(owner, source.length, start, end);
  const length = end - start;
  if (length > MOST_COPIED_BYTES) return source.subarray(start, end);
  const bytes = spareBytes[length] ?? new Uint8Array(length);
  spareBytes[length] = bytes;
  for (let at = 0; at < length; at++) bytes[at] = source[start + at] ?? 0;
  return bytes;
}
