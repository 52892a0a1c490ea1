import { shiftFor } from "../../../templates/cores/constant/arithmetic.ts";
import {
  SAMPLED_DEPTH,
  type LookupArithmetic,
} from "../../../templates/storage/constant/lookup-arithmetic.ts";
import { finishHash } from "../../../templates/runtime/hashing/mixing.ts";
import type { PerfectHash } from "../../../templates/plan/index.ts";

/** Up to this many keys, one multiplier that parts them all is quick to find. */
const MOST_KEYS_IN_ONE_GROUP = 64;
const MOST_SAMPLED_CHARACTERS = 4;

const distinct = (hashes: readonly number[]): number => new Set(hashes).size;

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(least, 2)));

/** Gives each hash a slot of its own, largest group first. */
function place(
  { groupOf, slotOf }: LookupArithmetic,
  hashes: readonly number[],
): Pick<PerfectHash, "multipliers" | "slots"> {
  const none = hashes.length;
  const entryOf = new Map(hashes.map((hash, entry) => [hash, entry]));
  const few = none <= MOST_KEYS_IN_ONE_GROUP;
  const slots = new Array<number>(powerOfTwoFrom(none * (few ? 4 : 1.25))).fill(none);
  const groups = Array.from({ length: few ? 1 : powerOfTwoFrom(none / 4) }, (_, id) => ({
    id,
    members: [] as number[],
  }));
  for (const hash of entryOf.keys())
    groups[few ? 0 : groupOf(hash, shiftFor(groups.length))]?.members.push(hash);
  const multipliers = groups.map(() => 1);
  for (const { id, members } of groups.toSorted(
    (left, right) => right.members.length - left.members.length,
  )) {
    for (let attempt = 1; ; attempt++) {
      const multiplier = finishHash(Math.imul(attempt, 0x9e3779b1) + id) | 1;
      const wanted = members.map((hash) => slotOf(hash, multiplier, shiftFor(slots.length)));
      if (wanted.some((slot) => slots[slot] !== none) || distinct(wanted) < wanted.length) continue;
      wanted.forEach(
        (slot, position) => (slots[slot] = entryOf.get(members[position] ?? 0) ?? none),
      );
      multipliers[id] = multiplier;
      break;
    }
  }
  return { multipliers, slots };
}

/** Hashes all of each key. No two collide under every seed, so the search for one ends. */
export function hashOverWords(arithmetic: LookupArithmetic, keys: readonly unknown[]): PerfectHash {
  for (let seed = 0; ; seed++) {
    const hashes = keys.map((key) => arithmetic.hash(key, seed));
    if (distinct(hashes) === keys.length) return { seed, ...place(arithmetic, hashes) };
  }
}

/** For texts that their lengths and a few characters tell apart; undefined if they do not. */
export function hashOverCharacters(
  arithmetic: LookupArithmetic,
  texts: readonly string[],
): PerfectHash | undefined {
  const lengths = texts.map(({ length }) => length);
  const shortest = lengths.reduce((least, length) => Math.min(least, length), Infinity);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  if (shortest === 0) return undefined;
  // From the start and from the end, and those that every text has come first.
  const candidates = Array.from({ length: Math.min(longest, SAMPLED_DEPTH) }, (_, step) => [
    step,
    -step - 1,
  ]).flat();

  const positions: number[] = [];
  let hashes = lengths;
  while (distinct(hashes) < texts.length) {
    if (positions.length === MOST_SAMPLED_CHARACTERS) return undefined;
    const best = candidates
      .map((position) => {
        const next = texts.map((text, entry) =>
          arithmetic.sample(hashes[entry] ?? 0, text, position),
        );
        return { position, next, told: distinct(next) };
      })
      .reduce((leader, candidate) => (candidate.told > leader.told ? candidate : leader));
    positions.push(best.position);
    hashes = best.next;
  }
  return { seed: 0, sampling: { positions, shortest, longest }, ...place(arithmetic, hashes) };
}
