import type { ByteSource } from "../formats/byte-source.ts";
import { pointAt, widthOf } from "../text/utf8.ts";
import { readVarint } from "./varints.ts";

/** Whether some version of Unicode may normalize it together with the character before. */
const mayCombine = (point: number): boolean => /[\p{M}\p{Cn}]/u.test(String.fromCharCode(point));

/** Steps over a string. What stands in for it is also JSON. */
export const skipText = (source: ByteSource): string => {
  const head = readVarint(source);
  if ((head & 1) === 0) source.take(head >>> 1);
  return "0";
};

/**
 * The characters beyond ASCII that one field of the keys has shown, each with the marks that follow it.
 * Those are normalized alike wherever they stand, so the first key that has one speaks for all the others.
 */
export class Alphabet {
  /** For each code unit: 0 until it is met, 1 if it stands alone, 2 if it may combine, as all higher ones may. */
  readonly kinds: Uint8Array = new Uint8Array(65536);
  readonly sequences: Set<number> = new Set();
  size: number = 0;

  /** Like `skipText`, but takes in the string's characters. */
  read(source: ByteSource): string {
    let head = readVarint(source);
    const { bytes, position } = source;
    const isReference = (head & 1) === 1;
    if (isReference) {
      source.position = head >>> 1;
      head = readVarint(source);
    }
    let sequence = 0;
    for (let at = source.take(head >>> 1), end = source.position; at < end;) {
      const byte = bytes[at] ?? 0;
      sequence = byte < 0x80 ? byte : this.add(sequence, pointAt(bytes, at));
      at += byte < 0x80 ? 1 : widthOf(byte);
    }
    if (isReference) source.position = position;
    return "";
  }

  /** Gives a hash of the sequence that ends with `point`. */
  add(before: number, point: number): number {
    const { kinds, sequences } = this;
    if (kinds[point] === 0) {
      kinds[point] = mayCombine(point) ? 2 : 1;
      this.size++;
    }
    if (kinds[point] === 1) return point;
    const sequence = (Math.imul(before, -0x61c8864f) + point) | 0;
    if (!sequences.has(sequence)) this.size++;
    sequences.add(sequence);
    return sequence;
  }
}
