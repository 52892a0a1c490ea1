import type { Encoded } from "../../plan/index.ts";
import { encoded, type Integers, type Read, widthFor, type Write } from "./digits.ts";
import { boundsOf, writeFixedWidth } from "./fixed.ts";

const STEP_BLOCK = 128;

/** Integers that lie near the one before: the first of each block, and the step from each row to the next. */
export function bySteps(firsts: Read<number>, steps: Read<number>): Read<number> {
  let [current, value] = [-1, 0];
  return (row) => {
    const first = row - (row % STEP_BLOCK);
    if (current < first || current > row) {
      value = firsts(first / STEP_BLOCK);
      current = first;
    }
    for (; current < row; current++) value += steps(current);
    return value;
  };
}

/** Whether a sample of the steps is shorter than the values. */
function hasShortSteps(values: Integers): boolean {
  const [[least], every] = [boundsOf(values), 1 + (values.length >> 10)];
  let saved = 0;
  for (let row = 1; row < values.length; row += every) {
    const value = values[row] ?? 0;
    saved += widthFor(value - least) - widthFor(Math.abs(value - (values[row - 1] ?? 0)));
  }
  return saved * every > values.length / 4;
}

/** Undefined if they are unlikely to pay. */
export function writeSteps(values: Integers, writeIntegers: Write<Integers>): Encoded | undefined {
  if (!hasShortSteps(values)) return undefined;
  const firsts = new Float64Array(Math.ceil(values.length / STEP_BLOCK)).map(
    (_, block) => values[block * STEP_BLOCK] ?? 0,
  );
  const steps = new Float64Array(values.length - 1);
  for (let row = 0; row < steps.length; row++)
    steps[row] = (values[row + 1] ?? 0) - (values[row] ?? 0);
  return encoded("bySteps", [writeFixedWidth(firsts), writeIntegers(steps)]);
}
