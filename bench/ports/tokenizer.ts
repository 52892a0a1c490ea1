/** The rank of each token, by its bytes. */
export interface Ranking {
  getSlice(source: Buffer, start: number, end: number): number | undefined;
}

export interface Vocabulary extends Ranking {
  setSlice(source: Buffer, start: number, end: number, rank: number): void;
}

export class Latin1Vocabulary implements Vocabulary {
  readonly #ranks = new Map<string, number>();

  getSlice(source: Buffer, start: number, end: number): number | undefined {
    return this.#ranks.get(source.toString("latin1", start, end));
  }

  setSlice(source: Buffer, start: number, end: number, rank: number): void {
    this.#ranks.set(source.toString("latin1", start, end), rank);
  }
}

/** Tokens end to end, with where each ends and its rank. */
export interface Tokens {
  readonly bytes: Buffer;
  readonly ends: readonly number[];
  readonly ranks: readonly number[];
}

/** Each line of js-tiktoken's data has a mark, the first rank, and tokens in base64. */
export function decodeTokens(data: string): Tokens {
  const [bytes, ends, ranks] = [Buffer.alloc(data.length), [] as number[], [] as number[]];
  for (const line of data.split("\n")) {
    const [, first, ...tokens] = line.split(" ");
    tokens.forEach((token, step) => {
      const start = ends.at(-1) ?? 0;
      ends.push(start + bytes.write(token, start, "base64"));
      ranks.push(Number(first) + step);
    });
  }
  return { bytes, ends, ranks };
}

export function load<Loaded extends Vocabulary>(
  { bytes, ends, ranks }: Tokens,
  vocabulary: Loaded,
): Loaded {
  for (let at = 0; at < ends.length; at++)
    vocabulary.setSlice(bytes, at === 0 ? 0 : (ends[at - 1] ?? 0), ends[at] ?? 0, ranks[at] ?? 0);
  return vocabulary;
}

/** Each token with its rank, to pack. */
export const entriesOf = ({ bytes, ends, ranks }: Tokens): [Uint8Array, number][] =>
  ranks.map((rank, at) => [bytes.subarray(ends[at - 1] ?? 0, ends[at]), rank]);

const NO_RANK = 0x7fffffff;

/** Joins the pair of neighbours with the least rank, again and again, and appends the ranks of what is left. */
export function merge(
  vocabulary: Ranking,
  bytes: Buffer,
  start: number,
  end: number,
  tokens: number[],
): void {
  const whole = vocabulary.getSlice(bytes, start, end);
  if (whole !== undefined) return void tokens.push(whole);
  const cuts: number[] = [];
  for (let at = start; at <= end; at++) cuts.push(at);
  const rankOver = (cut: number, parts: number): number =>
    cut + parts < cuts.length
      ? (vocabulary.getSlice(bytes, cuts[cut] ?? 0, cuts[cut + parts] ?? 0) ?? NO_RANK)
      : NO_RANK;
  const pairs = cuts.map((_, cut) => rankOver(cut, 2));
  for (;;) {
    let best = 0;
    for (let cut = 1; cut < pairs.length; cut++)
      if ((pairs[cut] ?? 0) < (pairs[best] ?? 0)) best = cut;
    if (pairs[best] === NO_RANK) break;
    for (let cut = best + 1; cut < cuts.length - 1; cut++) {
      cuts[cut] = cuts[cut + 1] ?? 0;
      pairs[cut] = pairs[cut + 1] ?? 0;
    }
    cuts.pop();
    pairs.pop();
    pairs[best] = rankOver(best, 2);
    if (best > 0) pairs[best - 1] = rankOver(best - 1, 2);
  }
  for (let cut = 0; cut < cuts.length - 1; cut++) tokens.push(rankOver(cut, 1));
}

/** The job of js-tiktoken's `encode`, which refuses a text with a special token in it. */
export function encode(
  text: string,
  pattern: string,
  specials: readonly string[],
  vocabulary: Ranking,
): number[] {
  if (specials.some((special) => text.includes(special)))
    throw new Error("The text has a special token.");
  const tokens: number[] = [];
  let bytes = Buffer.allocUnsafe(1024);
  for (const piece of text.match(new RegExp(pattern, "ug")) ?? []) {
    if (piece.length * 3 > bytes.length) bytes = Buffer.allocUnsafe(piece.length * 3);
    let length = 0;
    for (; length < piece.length && piece.charCodeAt(length) < 0x80; length++)
      bytes[length] = piece.charCodeAt(length);
    merge(vocabulary, bytes, 0, length === piece.length ? length : bytes.write(piece), tokens);
  }
  return tokens;
}
