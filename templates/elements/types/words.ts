import { code, join, nth } from "../../code/code.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { at } from "./leaf.ts";

type Words = Pick<
  BareShape,
  "parts" | "lanes" | "store" | "load" | "feed" | "encode" | "match" | "matchStored"
>;

/** `length` bytes held as little-endian 32-bit words, one part each. */
export function words(site: Site, names: readonly string[], length: number): Words {
  const suffixes = names.map((name) => site.claim(site.suffix + name));
  const feed: BareShape["feed"] = (parts, sink) =>
    code`${parts.map((word, position) => {
      const bytes = Math.min(4, length - position * 4);
      return bytes === 3
        ? [sink.integer(word, 2), sink.integer(code`${word} >> 16`, 1)]
        : sink.integer(word, bytes);
    })}`;
  return {
    parts: suffixes.map((suffix) => ({ suffix, type: code`number`, blank: code`0` })),
    lanes: suffixes.map((suffix) => ({ suffix, kind: "i32", width: 1 })),
    store: (cells, parts) => code`${cells.map((cell, i) => code`${at(cell)} = ${nth(parts, i)};`)}`,
    load: (cells) => cells.map((cell) => code`(${at(cell)} ?? 0)`),
    feed,
    encode: feed,
    match: (left, right) =>
      join(
        left.map((word, i) => code`${word} === ${nth(right, i)}`),
        " && ",
      ),
    matchStored: (cells, parts) =>
      join(
        cells.map((cell, i) => code`${at(cell)} === ${nth(parts, i)}`),
        " && ",
      ),
  };
}
