/**
 * The first set bit from `from` on, or one past the array. Bit `n` is set if word `n` is in use, so
 * the search skips what is empty.
 */
export function nextBit(words: Int32Array, from: number): number {
  let at = from >>> 5;
  for (let word = (words[at] ?? 0) & (-1 << from); at < words.length; word = words[at] ?? 0) {
    if (word !== 0) return at * 32 + 31 - Math.clz32(word & -word);
    if (at > 0 && words[at] === 0) words[at >>> 5] = (words[at >>> 5] ?? 0) & ~(1 << at);
    at = words[0] === 0 ? words.length : nextBit(words, at + 1);
  }
  return words.length * 32;
}

/** Sets the bit that says that the word `at` is in use, and so on up to word 0. */
export function markWord(words: Int32Array, at: number): void {
  for (let bit = at; bit > 0; bit >>>= 5) {
    const word = words[bit >>> 5] ?? 0;
    words[bit >>> 5] = word | (1 << bit);
    if (word !== 0) return;
  }
}

/**
 * Fills the empty `into` with `left ^ right ^ (left & right)`, each term under its mask, skipping
 * the blocks of 32 words that neither uses.
 */
export function combineWords(
  into: Int32Array,
  left: Int32Array,
  right: Int32Array,
  firstBlock: number,
  leftMask: number,
  rightMask: number,
  bothMask: number,
): void {
  const blocks = into.length >>> 5;
  for (let block = firstBlock; block < blocks; block++) {
    const inUse = (left[block] ?? 0) | (right[block] ?? 0);
    if (inUse === 0) {
      block = Math.min(nextBit(left, block + 1), nextBit(right, block + 1)) - 1;
      continue;
    }
    for (let at = block << 5, end = at + 32; at < end; at++) {
      const mine = left[at] ?? 0;
      const theirs = right[at] ?? 0;
      into[at] = (mine & (leftMask ^ (theirs & bothMask))) ^ (theirs & rightMask);
    }
    into[block] = inUse;
    markWord(into, block);
  }
}

/** The first word in use from `from` on, or a number past the last. */
export function nextWord(words: Int32Array, from: number): number {
  let at = nextBit(words, from);
  for (; at < words.length && words[at] === 0; at = nextBit(words, at + 1))
    words[at >>> 5] = (words[at >>> 5] ?? 0) & ~(1 << at);
  return at;
}

const bitsByNibble = (word: number): number => {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  return (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
};

/** The bits in the blocks of 32 words from `firstBlock` on. Two words share the later steps of the count. */
export function countBits(words: Int32Array, firstBlock: number): number {
  let count = 0;
  for (let block = firstBlock; block < words.length >>> 5; block++) {
    if (words[block] === 0) {
      block = nextBit(words, block + 1) - 1;
      continue;
    }
    for (let at = block << 5, end = at + 32; at < end; at += 2) {
      const nibbles = (bitsByNibble(words[at] ?? 0) + bitsByNibble(words[at + 1] ?? 0)) | 0;
      count +=
        Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
    }
  }
  return count;
}
