import { code, type Code } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";

// A bit set lies in one array with its own summary: if word `n` has a bit set, so is bit `n` of the array.
// The members' bits start past the last of those. A summary bit may be set in vain, until a search comes by.

export const markWord = helper(
  "markWord",
  (name) => code`
  /** Sets the bit that says that the word \`at\` is in use, and so on up to word 0. */
  function ${name}(words: Int32Array, at: number): void {
    for (let bit = at; bit > 0; bit >>>= 5) {
      const word = words[bit >>> 5] ?? 0;
      words[bit >>> 5] = word | (1 << bit);
      if (word !== 0) return;
    }
  }`,
);

export const nextBit = helper(
  "nextBit",
  (name) => code`
  /** The first set bit from \`from\` on, or one past the array. Bit \`n\` is set if word \`n\` is in use, so the search skips what is empty. */
  function ${name}(words: Int32Array, from: number): number {
    let at = from >>> 5;
    for (let word = (words[at] ?? 0) & (-1 << from); at < words.length; word = words[at] ?? 0) {
      if (word !== 0) return at * 32 + 31 - Math.clz32(word & -word);
      if (at > 0 && words[at] === 0) words[at >>> 5] = (words[at >>> 5] ?? 0) & ~(1 << at);
      at = words[0] === 0 ? words.length : ${name}(words, at + 1);
    }
    return words.length * 32;
  }`,
);

const nextWord = helper(
  "nextWord",
  (name) => code`
  /** The first word in use from \`from\` on, or a number past the last. */
  function ${name}(words: Int32Array, from: number): number {
    let at = ${nextBit}(words, from);
    for (; at < words.length && words[at] === 0; at = ${nextBit}(words, at + 1)) words[at >>> 5] = (words[at >>> 5] ?? 0) & ~(1 << at);
    return at;
  }`,
);

/** Runs `body` on the index `at` of each of the members' words that is in use. */
export const eachWord = (firstBit: number, words: Code, body: Code): Code => code`
  for (let at = ${nextWord}(${words}, ${firstBit / 32}); at < ${words}.length; at = ${nextWord}(${words}, at + 1)) {
    ${body}
  }`;

const bitsByNibble = helper(
  "bitsByNibble",
  (name) => code`
  const ${name} = (word: number): number => {
    const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
    return (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  };`,
);

export const countBits = helper(
  "countBits",
  (name) => code`
  /** The bits in the blocks of 32 words from \`firstBlock\` on. Two words share the later steps of the count. */
  function ${name}(words: Int32Array, firstBlock: number): number {
    let count = 0;
    for (let block = firstBlock; block < words.length >>> 5; block++) {
      if (words[block] === 0) {
        block = ${nextBit}(words, block + 1) - 1;
        continue;
      }
      for (let at = block << 5, end = at + 32; at < end; at += 2) {
        const nibbles = (${bitsByNibble}(words[at] ?? 0) + ${bitsByNibble}(words[at + 1] ?? 0)) | 0;
        count += Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
      }
    }
    return count;
  }`,
);

export interface BitLayout {
  /** The bit of address 0. It starts a block of 32 words. */
  readonly firstBit: number;
  readonly words: number;
}

const BLOCK_BITS = 1024;

export function bitLayout(count: number): BitLayout {
  const blocks = Math.ceil(count / BLOCK_BITS);
  const summaryBlocks = Math.ceil(blocks / 31);
  return { firstBit: summaryBlocks * BLOCK_BITS, words: (summaryBlocks + blocks) * 32 };
}
