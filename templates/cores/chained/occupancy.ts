import { code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { NUMBER, VOID } from "../../code/members.ts";
import { member } from "../../code/text.ts";
import { type Section, wordSection } from "../sections.ts";
import type { Chained } from "./buckets.ts";
// Counts of the buckets in use, for small groups of them and for large ones, so that a walk skips what is empty.

function levelsOf({ buckets }: Chained): { name: string; shift: number }[] {
  const bits = Math.ceil(Math.log2(buckets * 2) / 3);
  return [
    { name: "largeGroups", shift: bits * 2 },
    { name: "smallGroups", shift: bits },
  ];
}

export const occupancySections = (chained: Chained): Section[] =>
  levelsOf(chained).map(({ name, shift }) =>
    wordSection(
      name,
      ((chained.buckets * 2) >> shift) + 1,
      `How many buckets are in use in each run of ${2 ** (shift - 1)}.`,
    ),
  );

export function occupancy(chained: Chained): Members {
  const levels = levelsOf(chained).map(({ name, shift }) => ({
    shift,
    field: code`this.${member(name)}`,
  }));
  return [
    {
      name: "countBucket",
      parameters: { bucket: NUMBER, change: NUMBER },
      returns: VOID,
      body: code`${levels.map(({ field, shift }) => code`Atomics.add(${field}, bucket >>> ${shift}, change);`)}`,
    },
    {
      docs: "The first bucket in use from `from` on, or a number that is not below `end`.",
      name: "nextBucket",
      parameters: { from: NUMBER, end: NUMBER },
      returns: NUMBER,
      body: code`
        let bucket = from;
        while (bucket < end && this.buckets[bucket + 1] === 0) {
          ${levels.map(
            ({ field, shift }) =>
              code`if (${field}[bucket >>> ${shift}] === 0) bucket = (bucket | ${2 ** shift - 1}) + 1; else`,
          )}
          bucket += 2;
        }
        return bucket;`,
    },
  ];
}
