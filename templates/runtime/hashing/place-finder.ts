import type { Indexed } from "../tables/word-index.ts";
import type { Places } from "./places.ts";

/** So many keys with one hash are a cliff, however large the table is. */
export const crowd = 8;

/** The strings that a hash reads, each with the number of its list of places. */
export type Texts = [list: number, text: string, caseMask: number][];

export interface TextTable extends Indexed {
  places: Places | undefined;
  cost: number;
  rehashed: number;
  hashRow(row: number, seed: number, places: Places): number;
  textsOf(row: number): Texts;
  rehash(places: Places | undefined): number | undefined;
}

/** Pairs each of `count` rows, from `last` back, with the others that have its hash. */
function collidingPairs(table: Indexed, last: number, count: number): [number, number][] {
  const { index, indexAt = 0, mask, capacity } = table;
  const pairs: [number, number][] = [];
  for (let i = 0; i < count; i++) {
    const row = last - i + (i > last ? capacity : 0);
    const hash = table.hashAt(row);
    const before = pairs.length;
    let isLive = false;
    for (let slot = hash; index[indexAt + (slot & mask)] !== 0; slot++) {
      const other = ((index[indexAt + (slot & mask)] ?? 0) ^ (hash & ~mask)) - 1;
      if (other === row) isLive = true;
      else if (other >>> 0 < mask && table.hashAt(other) === hash) pairs.push([row, other]);
    }
    if (!isLive && pairs.length > before) pairs.length = before;
  }
  return pairs;
}

/** The first and last places where keys differ, as `place * lists + list`. */
function differences(left: Texts, right: Texts, lists: number): number[] {
  const atEachEnd = 12;
  const choices: number[] = [];
  left.forEach(([list, text, caseMask], position) => {
    const other = right[position]?.[1] ?? "";
    const found: number[] = [];
    for (let at = text.length - 1; at >= 0; at--)
      if ((text.charCodeAt(at) ^ other.charCodeAt(at)) & ~caseMask) found.push(at);
    found.splice(atEachEnd, found.length - atEachEnd * 2);
    for (const at of found) choices.push((at - text.length) * lists + list, at * lists + list);
  });
  return choices;
}

/** Adds the place that tells most `pairs` apart until few are left, or gives up. */
function choosePlaces(places: Places, pairs: number[][]): Places | undefined {
  const [mostForEach, mostInAll, rare] = [16, 32, 32];
  const more = places.map((own) => own.slice());
  let room = Math.min(more.length * mostForEach, mostInAll) - more.flat().length;
  let open = pairs;
  for (; room > 0 && open.length * rare > pairs.length; room--) {
    const votes = new Map<number, number>();
    let [best, mostVotes] = [0, 0];
    for (const choices of open)
      for (const choice of choices) {
        const count = (votes.get(choice) ?? 0) + 1;
        votes.set(choice, count);
        if (count > mostVotes) [best, mostVotes] = [choice, count];
      }
    if (mostVotes === 0) break;
    const place = Math.floor(best / more.length);
    more[best - place * more.length]?.push(place);
    open = open.filter((choices) => !choices.includes(best));
  }
  return open.length * 2 < pairs.length ? more : undefined;
}

/** Places for the collisions of the rows up to `last`, unless those are rare. */
export function morePlaces(table: TextTable, last: number, isCrowd: boolean): Places | undefined {
  const [mostRows, mostPairs, few, rare, otherSeed] = [2048, 64, 4, 16, 1];
  const { places, size } = table;
  if (places === undefined) return undefined;
  const sample = Math.min(size, mostRows);
  // Hashes that agree by chance do not under another seed.
  const hashOf = (row: number): number => table.hashRow(row, otherSeed, places);
  const pairs = collidingPairs(table, last, sample).filter(
    ([row, other]) => hashOf(row) === hashOf(other),
  );
  if (!isCrowd && pairs.length <= few + sample / rare) return places;
  const choices = pairs
    .slice(0, mostPairs)
    .map(([row, other]) => differences(table.textsOf(row), table.textsOf(other), places.length));
  return choosePlaces(places, choices);
}
