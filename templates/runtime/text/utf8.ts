/** How many bytes the code point takes whose first byte is `lead`. */
export const widthOf = (lead: number): number =>
  lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;

/** The code point whose bytes start at `at`, if they are valid. */
export const pointAt = (bytes: Uint8Array, at: number): number => {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return lead;
  const width = widthOf(lead);
  let point = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) point = (point << 6) | ((bytes[at + i] ?? 0) & 0x3f);
  return point;
};

export const firstUnitOf = (point: number): number =>
  point > 0xffff ? 0xd7c0 + (point >> 10) : point;

/** Gives 0 for a code point of one unit. */
export const secondUnitOf = (point: number): number =>
  point > 0xffff ? 0xdc00 | (point & 0x3ff) : 0;

/** Writes a code point that is not ASCII, and returns where it ends. A lone surrogate takes three bytes. */
export const writePoint = (bytes: Uint8Array, start: number, point: number): number => {
  const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  let end = start;
  bytes[end++] = (0xff80 >> trailing) | (point >> (6 * trailing));
  for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6)
    bytes[end++] = 0x80 | ((point >> shift) & 0x3f);
  return end;
};

/** Writes `text` from `start` and returns its length in bytes. */
export function encodeText(bytes: Uint8Array, start: number, text: string): number {
  let end = start;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) ?? 0;
    if (point < 0x80) bytes[end++] = point;
    else {
      end = writePoint(bytes, end, point);
      if (point > 0xffff) i++;
    }
  }
  return end - start;
}

/** Reads back what was encoded, lone surrogates and a leading byte-order mark included. */
export function decodeUtf8(bytes: Uint8Array, start: number, length: number): string {
  let text = "";
  let points: number[] = [];
  for (let at = start, end = start + length; at < end; at += widthOf(bytes[at] ?? 0)) {
    // A call takes only so many arguments.
    if (points.push(Math.min(pointAt(bytes, at), 0x10ffff)) === 4096) {
      text += String.fromCodePoint(...points);
      points = [];
    }
  }
  return text + String.fromCodePoint(...points);
}

/** Whether `text` has no lone surrogate and takes at most `limit` bytes. */
export function fitsUtf8(text: string, limit: number): boolean {
  let length = text.length;
  for (let i = 0; i < text.length && length <= limit; i++) {
    if (text.charCodeAt(i) < 0x80) continue;
    const point = text.codePointAt(i) ?? 0;
    if (point >= 0xd800 && point <= 0xdfff) return false;
    length += point < 0x800 ? 1 : 2;
    if (point > 0xffff) i++;
  }
  return length <= limit;
}

/** The number of code units, or -1 for bytes that are cut short, overlong, surrogates or past U+10FFFF. */
export function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++, length++) {
    const lead = bytes[at] ?? 0;
    if (lead < 0x80) continue;
    const trailing = widthOf(lead) - 1;
    if (lead < 0xc2 || lead > 0xf4 || at + trailing >= end) return -1;
    const point = pointAt(bytes, at);
    const least = trailing === 3 ? 0x10000 : trailing === 2 ? 0x800 : 0x80;
    if (point < least || point > 0x10ffff || point >> 11 === 0x1b) return -1;
    for (let left = trailing; left > 0; left--) if ((bytes[++at] ?? 0) >> 6 !== 2) return -1;
    if (trailing === 3) length++;
  }
  return length;
}
