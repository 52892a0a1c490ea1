import { cast } from "../../code/casts.ts";
import { code, type Code, nth } from "../../code/code.ts";
import type { Field, Members } from "../../code/declarations.ts";
import { HASH } from "../../code/locals.ts";
import { literal } from "../../code/text.ts";
import type { KeyForm } from "../core.ts";
import { mixingSink } from "../../elements/hashes/mixing-sink.ts";
import type { PerfectHash } from "../../plan/index.ts";
import type { Shape, Sink } from "../../shape/index.ts";
import { typedArray } from "../../elements/types/numeric-kinds.ts";
import { narrowestUnsigned } from "../../plan/numbers.ts";
import type { ReadOnlyRows } from "../read-only.ts";
import { groupOfHash, indexOfSample, shiftFor, slotOfHash, withSample } from "./arithmetic.ts";

/** Hashes text by its length and a few of its characters. */
const samplingSink = ({
  positions,
  shortest,
  longest,
}: NonNullable<PerfectHash["sampling"]>): Sink => ({
  ...mixingSink(),
  text: (value, foldAscii = false) => code`
    const text = ${value};
    const length = text.length;
    if (length < ${shortest} || length > ${longest}) return -1;
    ${HASH} ^= length;
    ${positions.map((position) => code`${HASH} = ${withSample(indexOfSample(position, shortest), foldAscii)};`)}`,
});

const numbers = (type: Code, values: readonly number[]): Omit<Field, "name"> => ({
  type,
  isTypeObvious: true,
  is: ["readonly"],
  initial: code`new ${type}(${literal(values)})`,
});

/** A field with `values`, which go up to `most`. */
export const numberArray = (most: number, values: readonly number[]): Omit<Field, "name"> =>
  numbers(typedArray(narrowestUnsigned(most)), values);

/** The search and its tables, for a class that has `keys`. */
export function perfectLookup(
  key: Shape,
  count: number,
  lookup: PerfectHash,
): { members: Members; search: ReadOnlyRows["search"] } {
  const { seed, sampling, multipliers, slots } = lookup;
  const single = multipliers.length === 1;
  function search(owner: Code, { form, parts }: KeyForm): Code {
    const matches = form.match(key.split(code`stored`), parts);
    const stored = code`const stored = ${cast(code`${owner}.keys[row]`, key.type)};`;
    return code`
      let ${HASH} = ${seed};
      ${form.feed(parts, sampling ? samplingSink(sampling) : mixingSink())}
      const multiplier = ${
        single
          ? nth(multipliers)
          : code`${owner}.multipliers[${groupOfHash(shiftFor(multipliers.length))}] ?? 0`
      };
      const row = ${owner}.slots[${slotOfHash(shiftFor(slots.length))}] ?? ${count};
      if (row === ${count}) return -1;
      ${stored}
      return ${matches} ? row : -1;`;
  }
  const members = [
    !single && {
      docs: "For each group of hashes, a factor that sends them to free slots.",
      name: "multipliers",
      ...numbers(code`Int32Array`, multipliers),
    },
    {
      docs: `The row in each slot, or ${count} for none.`,
      name: "slots",
      ...numberArray(count, slots),
    },
  ];
  return { members, search };
}
