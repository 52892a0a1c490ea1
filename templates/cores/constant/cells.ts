import { code } from "../../code/code.ts";
import { runtimeIn } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import type { TypePlan } from "../../plan/index.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { Decoder } from "../../shape/index.ts";

export const cells = runtimeIn("formats/row-source");

const CELL = code`${cells("readCell")}(${SOURCE})`;
const NUMBER_CELL = code`Number(${CELL})`;

/** Reads a cell for each piece of a value, as `generator/resolve/constant/row-text.ts` writes them. */
export const rowDecoder: Decoder = {
  type: cells("RowSource"),
  number: (kind) =>
    kind === "i64" || kind === "u64"
      ? code`BigInt(${CELL})`
      : kind === "f32"
        ? code`Math.fround(${NUMBER_CELL})`
        : NUMBER_CELL,
  int53: NUMBER_CELL,
  flag: code`(${CELL} === "1")`,
  count: NUMBER_CELL,
  text: CELL,
  bytes: () => code`${cells("readHex")}(${SOURCE})`,
};

/** How many cells each value of a type takes, or NaN if that varies. */
export function cellCount(type: TypePlan): number {
  const { holds, children, copies } = factsOf(type);
  if (holds === "nothing") return 1;
  return copies === 0 ? NaN : children.reduce((sum, child) => sum + cellCount(child) * copies, 0);
}
