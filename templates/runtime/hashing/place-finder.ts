import type { Places } from "./places.ts";

/** The strings of a key as its hash sees them, each with the number of its list of places, and the bits that are not read. */
export type Texts = [field: number, text: string, blur: number][];

export interface Readable {
  size: number;
  liveRows(): number[];
  hashAt(row: number): number;
  hashRow(row: number, places: Places): number;
  textsOf(row: number): Texts;
}

/** So many pairs of keys show which places are worth reading. */
const MOST_PAIRS = 64;

/** So many of the newest keys show whether keys have begun to hash alike. Their table fits the processor's cache. */
const NEWEST_KEYS = 8192;

/**
 * Some pairs of rows that `places` do not tell apart, or none if such pairs are rare and no crowd.
 * One row of each pair is among the `newest`.
 */
function clashingPairs(
  table: Readable,
  places: Places,
  hashOf: (row: number) => number,
  newest: number,
): [number, number][] {
  const rows = table.liveRows();
  const sample = Math.min(rows.length, newest);
  const mask = (2 << (32 - Math.clz32(sample))) - 1;
  // For each hash: itself, its first row, and how many rows have it.
  const groups = new Int32Array((mask + 1) * 3);
  const pairs: [number, number][] = [];
  const crowded: [number, number][] = [];
  // In a large table many hashes agree by chance. Reading each place twice gives another hash, which parts those.
  const twice = places.map((own) => own.concat(own));
  let allowed = sample >> 5;
  for (let at = rows.length - 1; at >= 0; at--) {
    const row = rows[at] ?? 0;
    const hash = hashOf(row);
    let slot = hash & mask;
    while (groups[slot * 3 + 2] !== 0 && groups[slot * 3] !== hash) slot = (slot + 1) & mask;
    const count = groups[slot * 3 + 2] ?? 0;
    if (count === 0 && at < rows.length - sample) continue;
    groups[slot * 3 + 2] = count + 1;
    if (count === 0) {
      groups[slot * 3] = hash;
      groups[slot * 3 + 1] = row;
      continue;
    }
    const first = groups[slot * 3 + 1] ?? 0;
    if (count >= 4 && crowded.push([first, row]) === MOST_PAIRS) return crowded;
    if (table.hashRow(first, twice) !== table.hashRow(row, twice)) continue;
    if (pairs.length < MOST_PAIRS) pairs.push([first, row]);
    if (--allowed < 0 && pairs.length === MOST_PAIRS) break;
  }
  return allowed < 0 ? pairs : crowded;
}

/** The first and last few places at which two keys differ, each as `place * fields + field`. */
function differences(left: Texts, right: Texts, fields: number): Set<number> {
  const found = new Set<number>();
  left.forEach(([field, mine, blur], position) => {
    const theirs = right[position]?.[1] ?? "";
    const { length } = mine;
    if (theirs.length !== length || theirs === mine) return;
    for (const step of [-1, 1]) {
      let wanted = 12;
      for (let at = step < 0 ? length - 1 : 0; at >= 0 && at < length && wanted > 0; at += step) {
        if ((mine.charCodeAt(at) | blur) === (theirs.charCodeAt(at) | blur)) continue;
        found.add((at - length) * fields + field).add(at * fields + field);
        wanted--;
      }
    }
  });
  return found;
}

/** `places` and those that part nearly all of `pairs`, or undefined if `most` places do not part half of them. */
function parting(
  table: Readable,
  pairs: readonly [number, number][],
  places: Places,
  most: number,
): Places | undefined {
  const fields = places.length;
  const more = places.map((own) => own.slice());
  let open = pairs.map(([left, right]) =>
    differences(table.textsOf(left), table.textsOf(right), fields),
  );
  // Filing a large table anew costs far more than reading a place too many.
  const share = table.size < 1024 ? 4 : 32;
  for (let room = most - places.flat().length; open.length * share > pairs.length; room--) {
    const votes = new Map<number, number>();
    let [best, mostVotes] = [0, 0];
    for (const choices of open)
      for (const choice of choices) {
        const count = (votes.get(choice) ?? 0) + 1;
        votes.set(choice, count);
        if (count > mostVotes) [best, mostVotes] = [choice, count];
      }
    if (mostVotes === 0 || room === 0) return open.length * 2 < pairs.length ? more : undefined;
    const place = Math.floor(best / fields);
    more[best - place * fields]?.push(place);
    open = open.filter((choices) => !choices.has(best));
  }
  return more;
}

/** More places can only part keys, so these need no trial. */
export function withMorePlaces(table: Readable, places: Places, most: number): Places | undefined {
  const pairs = clashingPairs(table, places, (row) => table.hashAt(row), NEWEST_KEYS);
  return pairs.length === 0 ? places : parting(table, pairs, places, most);
}

/** Places that are tried on every key, since filing a crowd under one hash would take quadratic time. */
export function placesFromNothing(table: Readable, none: Places, most: number): Places | undefined {
  const from = (places: Places): Places | undefined => {
    const pairs = clashingPairs(table, places, (row) => table.hashRow(row, places), table.size);
    if (pairs.length === 0) return places;
    const more = parting(table, pairs, places, most);
    return more && from(more);
  };
  return from(none);
}
