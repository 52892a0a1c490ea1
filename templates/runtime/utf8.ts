/** Writes `text` from `start` and returns its length in bytes. A lone surrogate takes three. */
export function encodeText(bytes: Uint8Array, start: number, text: string): number {
  let end = start;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i) ?? 0;
    if (point < 0x80) {
      bytes[end++] = point;
      continue;
    }
    const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[end++] = (0xff80 >> trailing) | (point >> (6 * trailing));
    for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6)
      bytes[end++] = 0x80 | ((point >> shift) & 0x3f);
    if (trailing === 3) i++;
  }
  return end - start;
}

/** Reads back what was encoded, lone surrogates and a leading byte-order mark included. */
export function decodeUtf8(bytes: Uint8Array, start: number, length: number): string {
  let text = "";
  let points: number[] = [];
  for (let at = start, end = start + length; at < end;) {
    let point = bytes[at++] ?? 0;
    if (point >= 0x80) {
      let trailing = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      point &= 0x3f >> trailing;
      while (trailing-- > 0) point = (point << 6) | ((bytes[at++] ?? 0) & 0x3f);
    }
    // A call takes only so many arguments.
    if (points.push(Math.min(point, 0x10ffff)) === 4096) {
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

/** The code point whose bytes start at `at`, if they are valid. */
export const pointAt = (bytes: Uint8Array, at: number): number => {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return lead;
  const trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  let point = lead & (0x3f >> trailing);
  for (let i = 1; i <= trailing; i++) point = (point << 6) | ((bytes[at + i] ?? 0) & 0x3f);
  return point;
};

/** The number of code units, or -1 for bytes that are cut short, overlong, surrogates or past U+10FFFF. */
export function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++, length++) {
    const lead = bytes[at] ?? 0;
    if (lead < 0x80) continue;
    const trailing = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (lead < 0xc2 || lead > 0xf4 || at + trailing >= end) return -1;
    const point = pointAt(bytes, at);
    const least = trailing === 3 ? 0x10000 : trailing === 2 ? 0x800 : 0x80;
    if (point < least || point > 0x10ffff || point >> 11 === 0x1b) return -1;
    for (let left = trailing; left > 0; left--) if ((bytes[++at] ?? 0) >> 6 !== 2) return -1;
    if (trailing === 3) length++;
  }
  return length;
}
