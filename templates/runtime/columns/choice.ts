import type { Encoded } from "../../plan/index.ts";
import { listDistinct, writeCodes } from "./codes.ts";
import { writeDecimals } from "./decimals.ts";
import type { Integers, Write } from "./digits.ts";
import { writeFixedWidth } from "./fixed.ts";
import { writeSteps } from "./steps.ts";
import { writeSharedStarts } from "./texts.ts";
import { writeVariableWidth } from "./varints.ts";

// Which encoding a column gets. Nothing here is measured or random, so every machine chooses alike.

/** An encoding that is made of others brings more code, and takes longer to read. */
const DIGITS_FOR_EACH_PART = 200;

const costOf = ({ digits, parameters }: Encoded): number =>
  parameters.reduce<number>(
    (sum, each) => sum + (typeof each === "number" ? 0 : costOf(each)),
    DIGITS_FOR_EACH_PART + (digits?.length ?? 0),
  );

const cheaper = (first: Encoded, second: Encoded | undefined): Encoded =>
  second && costOf(second) < costOf(first) ? second : first;

const writeSmall: Write<Integers> = (values) =>
  writeVariableWidth(values, 2 * DIGITS_FOR_EACH_PART) ?? writeFixedWidth(values);

/** A code pays if a value has so many rows, on average. */
const ROWS_FOR_A_CODE = 6;
/** More would be hardly shorter than the numbers. */
const MOST_NUMBER_CODES = 16_384;

const writeRepeating: Write<Integers> = (values) => {
  const few = listDistinct(values, Math.min(values.length / ROWS_FOR_A_CODE, MOST_NUMBER_CODES));
  return cheaper(
    writeSmall(values),
    few && writeCodes(few, writeSmall, (list) => writeFixedWidth(Float64Array.from(list))),
  );
};

const orSteps =
  (write: Write<Integers>): Write<Integers> =>
  (values) =>
    cheaper(write(values), writeSteps(values, writeRepeating));

/** A long string is worth a code though it repeats less. A code takes about as many digits as so many units of text. */
const UNITS_FOR_A_CODE = 12;

/** `order` has the place in `values` of each row. They are counted as they come, which misses the cache less. */
export function writeTexts(values: readonly string[], order = [...values.keys()]): Encoded {
  const units = values.reduce((sum, { length }) => sum + length, 0);
  const share = Math.max(1 / ROWS_FOR_A_CODE, 1 - (UNITS_FOR_A_CODE * values.length) / units);
  const few = listDistinct(values, Math.min(share, 0.9) * values.length);
  if (!few) return writeSharedStarts(order.map((at) => values[at] ?? ""));
  const codes = few.codes.map((_, row) => few.codes[order[row] ?? 0] ?? 0);
  return writeCodes({ ...few, codes }, orSteps(writeSmall), writeSharedStarts);
}

export const writeNumbers: Write<Float64Array> = (values) =>
  writeDecimals(values, orSteps(writeRepeating), writeTexts);
