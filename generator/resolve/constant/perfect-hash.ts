import type { PerfectHash } from "../../../templates/plan.ts";

// The generated code repeats this arithmetic: see templates/containers/constant/lookup.ts.

/** Up to this many keys, one multiplier that parts them all is quick to find. */
const MOST_KEYS_IN_ONE_GROUP = 64;
const MOST_SAMPLED_CHARACTERS = 4;
const SEEDS_TO_TRY = 8;

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

const distinct = (hashes: readonly number[]): number => new Set(hashes).size;

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(least, 2)));

const topBits = (hash: number, multiplier: number, range: number): number =>
  Math.imul(hash, multiplier) >>> (Math.clz32(range) + 1);

/** Gives each hash a slot of its own, largest group first. Keys whose hashes are equal are chained. */
function place(hashes: readonly number[]): Pick<PerfectHash, "multipliers" | "slots" | "rivals"> {
  const none = hashes.length;
  const entryOf = new Map<number, number>();
  const rivals = hashes.map((hash, entry) => {
    const rival = entryOf.get(hash) ?? none;
    entryOf.set(hash, entry);
    return rival;
  });
  const few = none <= MOST_KEYS_IN_ONE_GROUP;
  const slots = new Array<number>(powerOfTwoFrom(none * (few ? 4 : 1.25))).fill(none);
  const groups = Array.from({ length: few ? 1 : powerOfTwoFrom(none / 4) }, (_, id) => ({
    id,
    members: [] as number[],
  }));
  for (const hash of entryOf.keys())
    groups[few ? 0 : topBits(hash, 0x9e3779b1, groups.length)]?.members.push(hash);
  const multipliers = groups.map(() => 1);
  for (const { id, members } of groups.toSorted(
    (left, right) => right.members.length - left.members.length,
  )) {
    for (let attempt = 1; ; attempt++) {
      const multiplier = mix(mix(attempt, 0), id) | 1;
      // Without the exclusive or, no multiplier would move a hash of 0.
      const wanted = members.map((hash) => topBits(hash ^ multiplier, multiplier, slots.length));
      if (wanted.some((slot) => slots[slot] !== none) || distinct(wanted) < wanted.length) continue;
      wanted.forEach(
        (slot, position) => (slots[slot] = entryOf.get(members[position] ?? 0) ?? none),
      );
      multipliers[id] = multiplier;
      break;
    }
  }
  return { multipliers, slots, rivals: entryOf.size < none ? rivals : undefined };
}

/** For keys that are given as the words of their hashes. */
export function hashOverWords(keys: readonly (readonly number[])[]): PerfectHash {
  for (let seed = 0; ; seed++) {
    const hashes = keys.map((words) => words.reduce(mix, seed));
    if (distinct(hashes) === keys.length || seed === SEEDS_TO_TRY)
      return { seed, ...place(hashes) };
  }
}

/** For texts that their lengths and a few characters tell apart; undefined if they do not. */
export function hashOverCharacters(
  texts: readonly string[],
  foldsCase: boolean,
): PerfectHash | undefined {
  const lengths = texts.map(({ length }) => length);
  const shortest = lengths.reduce((least, length) => Math.min(least, length), Infinity);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  if (shortest === 0) return undefined;
  // From the start and from the end, and those that every text has come first.
  const candidates = Array.from({ length: Math.min(longest, 12) }, (_, step) => [
    step,
    -step - 1,
  ]).flat();
  const unitAt = (text: string, position: number): number =>
    text.charCodeAt(
      position >= 0 ? Math.min(position, text.length - 1) : Math.max(text.length + position, 0),
    ) | (foldsCase ? 32 : 0);
  const positions: number[] = [];
  let hashes = lengths;
  while (distinct(hashes) < texts.length) {
    if (positions.length === MOST_SAMPLED_CHARACTERS) return undefined;
    const best = candidates
      .map((position) => {
        const next = texts.map(
          (text, entry) => Math.imul(hashes[entry] ?? 0, 131) ^ unitAt(text, position),
        );
        return { position, next, told: distinct(next) };
      })
      .reduce((leader, candidate) => (candidate.told > leader.told ? candidate : leader));
    positions.push(best.position);
    hashes = best.next;
  }
  return { seed: 0, sampling: { positions, shortest, longest }, ...place(hashes) };
}
