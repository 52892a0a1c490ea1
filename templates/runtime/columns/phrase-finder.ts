import { PairMap } from "./pair-map.ts";

// Byte pair encoding, which joins many pairs in each round and learns from a sample, as FSST does.

/** A phrase is known by its place in the list of all. The first ones are single symbols. */
export interface FoundPhrase {
  readonly symbol?: number;
  readonly halves?: readonly [left: number, right: number];
  /** The single symbols that it is made of. */
  readonly spelling: readonly number[];
  /** Whether nothing may be joined to its right. */
  readonly isEnd: boolean;
}

/** The phrases so far, in a trie that finds the longest one at a place. Its first nodes are the single symbols. */
class PhraseTrie {
  readonly all: FoundPhrase[];
  readonly #edges: PairMap = new PairMap();
  /** The phrase that each node ends, or -1. */
  readonly #phraseAt: number[];

  constructor(singles: FoundPhrase[]) {
    this.all = singles;
    this.#phraseAt = [...singles.keys()];
  }

  join(left: number, right: number): void {
    const [{ all }, edges, phraseAt] = [this, this.#edges, this.#phraseAt];
    const spelling = (all[left]?.spelling ?? []).concat(all[right]?.spelling ?? []);
    const end = spelling.reduce((node, id) => {
      if (edges.get(node, id) === 0) edges.add(node, id, phraseAt.push(-1) - 1);
      return edges.get(node, id);
    });
    if (phraseAt[end] !== -1) return;
    phraseAt[end] = all.length;
    all.push({ spelling, halves: [left, right], isEnd: all[right]?.isEnd === true });
  }

  /** Writes the phrases from `start` up to `end` of `ids` to `into`, which may be the same array, and counts them. */
  parse(ids: Int32Array, start: number, end: number, into: Int32Array): number {
    const [edges, phraseAt] = [this.#edges, this.#phraseAt];
    let count = 0;
    for (let at = start; at < end;) {
      let longest = ids[at++] ?? 0;
      for (let next = at, node = longest; next < end;) {
        node = edges.get(node, ids[next++] ?? 0);
        if (node === 0) break;
        if (phraseAt[node] === -1) continue;
        longest = phraseAt[node] ?? 0;
        at = next;
      }
      into[count++] = longest;
    }
    return count;
  }
}

const ROUNDS = 12;
const MOST_PAIRS = 7000;
/** A rarer pair saves fewer digits than it takes to define. */
const LEAST_USES = 10;
/** The sample grows with the table, up to a limit. It is taken in windows, which bound the length of a phrase. */
const SYMBOLS_FOR_A_PHRASE = 80;
const LONGEST_SAMPLE = 250_000;
const WINDOW = 500;

/** In each round, parses a sample and joins the neighbours that are commonest in it. */
function train(ids: Int32Array, trie: PhraseTrie): void {
  const [{ all }, parsed] = [trie, new Int32Array(WINDOW)];
  const most = all.length + MOST_PAIRS;
  for (let round = 0, size = 0; round < ROUNDS && size < all.length && all.length < most; round++) {
    size = all.length;
    const every = Math.ceil(
      ids.length / Math.min((size + 100) * SYMBOLS_FOR_A_PHRASE, LONGEST_SAMPLE),
    );
    const counts = new PairMap();
    for (let at = (round % every) * WINDOW; at < ids.length; at += every * WINDOW) {
      const count = trie.parse(ids, at, Math.min(at + WINDOW, ids.length), parsed);
      for (let next = 1; next < count; next++)
        counts.add(parsed[next - 1] ?? 0, parsed[next] ?? 0, 1);
    }
    const commonest = counts
      .from(Math.max(LEAST_USES / every, 3))
      .filter(([left]) => !all[left]?.isEnd)
      .sort((one, other) => other[2] - one[2])
      .slice(0, Math.min(size, most - size));
    for (const [left, right] of commonest) trie.join(left, right);
  }
}

/** Finds common phrases, and turns `symbols` into their ids, in place. */
export function findPhrases(
  symbols: Int32Array,
  isEnd: (symbol: number) => boolean,
): { all: readonly FoundPhrase[]; ids: Int32Array } {
  const [singles, known] = [[] as FoundPhrase[], new PairMap()];
  for (let at = 0; at < symbols.length; at++) {
    const symbol = symbols[at] ?? 0;
    if (known.get(symbol, 0) === 0)
      known.add(
        symbol,
        0,
        singles.push({ symbol, spelling: [singles.length], isEnd: isEnd(symbol) }),
      );
    symbols[at] = known.get(symbol, 0) - 1;
  }
  const trie = new PhraseTrie(singles);
  train(symbols, trie);
  return {
    all: trie.all,
    ids: symbols.subarray(0, trie.parse(symbols, 0, symbols.length, symbols)),
  };
}
