import { type Code, code, nth } from "../../code/code.ts";
import type { Domain } from "../../shape/index.ts";

/** An address is one 32-bit word. */
export const MOST_ADDRESSES = 2 ** 32;

const shifted = (value: Code, by: number): Code =>
  by === 0 ? value : code`(${value} ${by < 0 ? code`- ${-by}` : code`+ ${by}`})`;

/** For one part that is an integer. */
export const integerDomain = (least: number, most: number): Domain => ({
  count: most - least + 1,
  address: (parts) => shifted(nth(parts), -least),
  unpack: (address) => [shifted(address, least)],
});

/** Digit `position` of `address`, which is written with the most significant of `counts` first. */
export function digitOf(address: Code, counts: readonly number[], position: number): Code {
  const weight = counts.slice(position + 1).reduce((product, count) => product * count, 1);
  const quotient = weight === 1 ? address : code`((${address} / ${weight}) >>> 0)`;
  return position === 0 ? quotient : code`(${quotient} % ${nth(counts, position)})`;
}

export const fromDigits = (digits: readonly Code[], counts: readonly number[]): Code =>
  digits.reduce(
    (address, digit, position) => code`(${address} * ${nth(counts, position)} + ${digit})`,
  );
