import { type Code, code, join, nth } from "../../code/code.ts";
import type { Field, Members } from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { mixingSink } from "../../hashes/auto.ts";
import { partsOf, probeParameters } from "../../parts.ts";
import type { PerfectHash } from "../../plan.ts";
import type { Shape, Sink } from "../../shape.ts";
import { narrowestUnsigned, typedArray } from "../../types/numeric-kinds.ts";

// The generator searches with the same arithmetic, in resolve/constant/perfect-hash.ts.

/** Hashes text by its length and a few of its characters. */
const samplingSink = ({
  positions,
  shortest,
  longest,
}: NonNullable<PerfectHash["sampling"]>): Sink => ({
  ...mixingSink(),
  text(value, foldAscii) {
    const place = (position: number): Code => {
      if (position >= 0)
        return position < shortest ? code`${position}` : code`Math.min(${position}, length - 1)`;
      return -position <= shortest
        ? code`length - ${-position}`
        : code`Math.max(length - ${-position}, 0)`;
    };
    return code`
      const text = ${value};
      const length = text.length;
      if (length < ${shortest} || length > ${longest}) return -1;
      hash ^= length;
      ${positions.map((position) => code`hash = Math.imul(hash, 131) ^ (text.charCodeAt(${place(position)})${foldAscii === true && code` | 32`});`)}`;
  },
});

const numbers = (
  type: Code,
  values: readonly number[],
): Pick<Field, "is" | "type" | "initial"> => ({
  is: ["readonly"],
  type,
  initial: code`new ${type}(${literal(values)})`,
});

const shiftFor = (length: number): number => Math.clz32(length) + 1;

/** `find` and its tables, for a class that has `keys`. */
export function perfectLookup(key: Shape, count: number, lookup: PerfectHash): Members {
  const { seed, sampling, multipliers, slots, rivals } = lookup;
  const parts = partsOf(key, "key");
  const entries = typedArray(narrowestUnsigned(count));
  const single = multipliers.length === 1;
  const multiplier = single
    ? code`${nth(multipliers)}`
    : code`this.multipliers[Math.imul(hash, 0x9e3779b1 | 0) >>> ${shiftFor(multipliers.length)}] ?? 0`;
  const matches = key.match(key.split(code`stored`), parts);
  const stored = code`const stored = this.keys[entry] as ${key.type};`;
  return [
    !single && {
      docs: "For each group of hashes, a factor that sends them to free slots.",
      name: "multipliers",
      ...numbers(code`Int32Array`, multipliers),
    },
    {
      docs: `The entry in each slot, or ${count} for none.`,
      name: "slots",
      ...numbers(entries, slots),
    },
    rivals && {
      docs: `For each entry, the next one with the very same hash, or ${count} for none.`,
      name: "rivals",
      ...numbers(entries, rivals),
    },
    {
      docs: "The key's entry, or -1. No two hashes share a slot, so there is no probing.",
      name: "find",
      parameters: probeParameters(key, "key"),
      returns: NUMBER,
      body: join(
        [
          code`let hash = ${seed};`,
          key.feed(parts, sampling ? samplingSink(sampling) : mixingSink()),
          code`const multiplier = ${multiplier};`,
          code`${rivals ? code`let` : code`const`} entry = this.slots[Math.imul(hash ^ multiplier, multiplier) >>> ${shiftFor(slots.length)}] ?? ${count};`,
          rivals
            ? code`
            for (; entry < ${count}; entry = this.rivals[entry] ?? ${count}) {
              ${stored}
              if (${matches}) return entry;
            }
            return -1;`
            : code`
            if (entry === ${count}) return -1;
            ${stored}
            return ${matches} ? entry : -1;`,
        ],
        "\n",
      ),
    },
  ];
}
