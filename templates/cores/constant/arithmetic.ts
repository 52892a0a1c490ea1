import { type Code, code, type Hole } from "../../code/code.ts";
import { HASH } from "../../code/locals.ts";

// The steps of a perfect hash. The generator runs this very code while it searches.

/** Where a character is sampled in a text of `length`. A negative position counts from the end. */
export const indexOfSample = (position: number, shortest: number): Code => {
  if (position >= 0)
    return position < shortest ? code`${position}` : code`Math.min(${position}, length - 1)`;
  return -position <= shortest
    ? code`length - ${-position}`
    : code`Math.max(length - ${-position}, 0)`;
};

/** The next `hash`, after the character of `text` at `index`. */
export const withSample = (index: Code, foldAscii: boolean): Code =>
  code`Math.imul(${HASH}, 131) ^ (text.charCodeAt(${index})${foldAscii && code` | 32`})`;

export const shiftFor = (length: number): number => Math.clz32(length) + 1;

/**
 * The group of `hash`, and its slot under its group's `multiplier`. Without the exclusive or, no
 * multiplier would move a hash of 0.
 */
export const groupOfHash = (shift: Hole): Code =>
  code`Math.imul(${HASH}, 0x9e3779b1 | 0) >>> ${shift}`;
export const slotOfHash = (shift: Hole): Code =>
  code`Math.imul(${HASH} ^ multiplier, multiplier) >>> ${shift}`;
