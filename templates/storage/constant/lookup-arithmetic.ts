import { type Code, code } from "../../code/code.ts";
import { mixingSink } from "../../elements/hashes/mixing-sink.ts";
import type { TablePlan } from "../../plan/index.ts";
import { shapeIn } from "../../kinds/common.ts";
import {
  groupOfHash,
  indexOfSample,
  slotOfHash,
  withSample,
} from "../../cores/constant/arithmetic.ts";

/** The lookup's own arithmetic, for the generator to lay a constant table out with. */
export interface LookupArithmetic {
  hash(key: unknown, seed: number): number;
  /** For a string key: what its hash reads. */
  textOf(key: unknown): string;
  /** The next hash after the character at `position`. */
  sample(hash: number, text: string, position: number): number;
  groupOf(hash: number, shift: number): number;
  slotOf(hash: number, multiplier: number, shift: number): number;
}

/** How far from either end of a text a character may be sampled. */
export const SAMPLED_DEPTH = 12;

/** An expression for the LookupArithmetic of a key. */
export function lookupArithmeticOf(plan: TablePlan): Code {
  const key = shapeIn(plan, plan.key, "key", "key");
  const parts = key.split(code`key`);
  let foldsAscii = false;
  const text = key.feed(parts, {
    ...mixingSink(),
    text: (value, foldAscii = false) => ((foldsAscii = foldAscii), code`return ${value};`),
  });
  const positions = Array.from({ length: SAMPLED_DEPTH * 2 }, (_, at) => at - SAMPLED_DEPTH);
  return code`{
    hash(key, hash) {
      ${key.feed(parts, mixingSink())}
      return hash;
    },
    textOf(key) {
      ${text}
    },
    sample(hash, text, position) {
      const { length } = text;
      switch (position) {
        ${positions.map(
          (position) =>
            code`case ${position}: return ${withSample(indexOfSample(position, 0), foldsAscii)};`,
        )}
      }
    },
    groupOf: (hash, shift) => ${groupOfHash(code`shift`)},
    slotOf: (hash, multiplier, shift) => ${slotOfHash(code`shift`)},
  }`;
}
