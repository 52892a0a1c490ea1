import type { Encoded } from "../../plan/index.ts";
import { encoded, type Read } from "./digits.ts";
import { writeFixedWidth } from "./fixed.ts";
import { findPhrases } from "./phrase-finder.ts";

/** A common substring. */
export interface Phrase {
  readonly units: string;
  /** If the phrase ends a row: how many units at the end of the row before that row replaces. Otherwise -1. */
  readonly replaced: number;
}

/** Each of `count` phrases is a pair of others, or beyond all pairs a code unit or the end of a row. */
export function phraseTable(definitions: Read<number>, count: number): Read<Phrase> {
  const known = new Array<Phrase | undefined>(count);
  const phraseOf = (code: number): Phrase => (known[code] ??= define(definitions(code)));
  const define = (pair: number): Phrase => {
    const symbol = pair - count * count;
    if (symbol >= 0)
      return symbol % 2 === 0
        ? { units: String.fromCharCode(symbol >> 1), replaced: -1 }
        : { units: "", replaced: symbol >> 1 };
    const { units, replaced } = phraseOf(pair % count);
    return { units: phraseOf(Math.floor(pair / count)).units + units, replaced };
  };
  return phraseOf;
}

export const unitSymbol = (unit: number): number => unit * 2;
export const endSymbol = (replaced: number): number => replaced * 2 + 1;

/** Turns `symbols` into the codes of phrases, in place. The commonest phrases get the smallest codes. */
export function writePhrases(symbols: Int32Array): {
  codes: Int32Array;
  endsRow: boolean[];
  phrases: Encoded;
} {
  const { all, ids } = findPhrases(symbols, (symbol) => symbol % 2 === 1);
  const uses = new Int32Array(all.length);
  for (let at = 0; at < ids.length; at++) uses[ids[at] ?? 0] = (uses[ids[at] ?? 0] ?? 0) + 1;
  // A set also visits what is added to it on the way.
  const needed = new Set([...uses.keys()].filter((id) => uses[id] !== 0));
  for (const id of needed) all[id]?.halves?.forEach((half) => needed.add(half));
  const ranked = [...needed].sort((left, right) => (uses[right] ?? 0) - (uses[left] ?? 0));
  const [codeOf, count] = [new Int32Array(all.length), ranked.length];
  ranked.forEach((id, code) => (codeOf[id] = code));
  for (let at = 0; at < ids.length; at++) ids[at] = codeOf[ids[at] ?? 0] ?? 0;
  const definitions = Float64Array.from(
    ranked,
    (id) =>
      all[id]?.halves?.reduce((pair, half) => pair * count + (codeOf[half] ?? 0), 0) ??
      count * count + (all[id]?.symbol ?? 0),
  );
  return {
    codes: ids,
    endsRow: ranked.map((id) => all[id]?.isEnd === true),
    phrases: encoded("phraseTable", [writeFixedWidth(definitions), count]),
  };
}
