/**
 * For each string in a key, the positions at which a hash reads it. A negative
 * one counts from the end. Tables share these, so they are never changed.
 */
export type Places = readonly (readonly number[])[];

/** Folds in the length of `text`, and its characters at `places` or, if it is short, all. */
export const mixPlaces = (
  hash: number,
  text: string,
  caseMask: number,
  places: readonly number[] = [],
): number => {
  const { length } = text;
  // A product carries bits only upwards, so each round starts with a rotation.
  const factor = -0x61c8864f;
  hash = Math.imul(hash ^ length, factor);
  if (length <= places.length)
    for (let at = 0; at < length; at++) {
      const unit = text.charCodeAt(at) | caseMask;
      hash = Math.imul(((hash << 16) | (hash >>> 16)) ^ unit, factor);
    }
  else
    for (let i = 0; i < places.length; i++) {
      const place = places[i] ?? 0;
      const at = place + (length & (place >> 31));
      if (at < 0 || at >= length) continue;
      const unit = text.charCodeAt(at) | caseMask;
      hash = Math.imul(((hash << 16) | (hash >>> 16)) ^ unit, factor);
    }
  return hash;
};
