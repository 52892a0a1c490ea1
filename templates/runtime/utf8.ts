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
