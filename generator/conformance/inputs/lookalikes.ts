import type { TypePlan } from "../../../templates/plan/index.ts";
import type { Dice } from "./dice.ts";
import { withInsides } from "./variants.ts";

const LENGTH = 60;

/** `value` with each string made one that differs from its fellows in one of `spread` places. */
export function lookalike(type: TypePlan, value: unknown, spread: number, dice: Dice): unknown {
  if (type.kind !== "string")
    return withInsides(type, value, (inner, innerValue) =>
      lookalike(inner, innerValue, spread, dice),
    );
  const length = Math.min(type.maxBytes ?? LENGTH, LENGTH);
  const place = (dice.below(spread) * 7) % length;
  return (
    "k".repeat(place) +
    dice.pick([..."abcAé"].slice(0, type.maxBytes ? 4 : 5)) +
    "k".repeat(length - place - 1)
  );
}

/** A table learns a few places from the first of these, and has to give places up on the second. */
export const SPREADS = [9, LENGTH];
