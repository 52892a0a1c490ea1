/**
 * For each string in a key, the places at which a table's hash reads it. A negative one counts from the
 * end. Tables share these, so they are never changed.
 */
export type Places = readonly (readonly number[])[];

/** Folds the length of `text` into a hash, and its characters at these places, each with the bits of `blur` set. */
export const mixPlaces = (
  hash: number,
  text: string,
  blur: number,
  places: readonly number[] = [],
): number => {
  const { length } = text;
  hash = Math.imul(hash ^ length, -0x61c8864f);
  for (let i = 0; i < places.length; i++) {
    const place = places[i] ?? 0;
    const at = place + (length & (place >> 31));
    if (at < 0 || at >= length) continue;
    // A product carries bits only upwards, so without the rotation characters that differ in high bits would collide.
    hash = Math.imul(((hash << 16) | (hash >>> 16)) ^ (text.charCodeAt(at) | blur), -0x61c8864f);
  }
  return hash ^ (hash >>> 15);
};
