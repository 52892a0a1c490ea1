import { code, type Code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";

// A bit set lies in one array with its own summary: if word `n` has a bit set, so is bit `n` of the array.
// The members' bits start past the last of those. A summary bit may be set in vain, until a search comes by.

export const markWord = runtime("tables/bit-set", "markWord");
export const nextBit = runtime("tables/bit-set", "nextBit");
const nextWord = runtime("tables/bit-set", "nextWord");

/** Runs `body` on the index `at` of each of the members' words that is in use. */
export const eachWord = (firstBit: number, words: Code, body: Code): Code => code`
  for (let at = ${nextWord}(${words}, ${firstBit / 32}); at < ${words}.length; at = ${nextWord}(${words}, at + 1)) {
    ${body}
  }`;

export const countBits = runtime("tables/bit-set", "countBits");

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
