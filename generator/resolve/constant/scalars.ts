import type { BigIntKind, FloatKind, IntegerKind, TypeOf } from "../../../templates/plan/index.ts";
import { rangeOf } from "../../../templates/plan/numbers.ts";
import { parseDate } from "../../../templates/runtime/formats/dates.ts";
import { twoMeanings } from "../../load/data/decimal-marks.ts";
import { ambiguityOf, parseFloatingPoint, parseInteger } from "../../load/numbers.ts";
import { readBigInt, readBoolean } from "../../load/read.ts";
import { describe, type Tree } from "../../load/tree.ts";
import type { ParseContext } from "./parse-context.ts";

// Each reader gives undefined after a report.

type IntegerType = TypeOf<IntegerKind | BigIntKind | "i53" | "range">;

export function refuseValue(
  { source, notation }: ParseContext,
  tree: Tree,
  mustBe: string,
): undefined {
  const text = textOf(tree);
  const advice =
    notation === "cells" && /^(#?n\/?a|null|none|-+|\?)$/i.test(text)
      ? `If it means no value, give missing: [${describe(tree)}] under "data".`
      : "Correct it, or change the type.";
  return source.report(tree, `this must be ${mustBe}, not ${describe(tree)}. ${advice}`);
}

/** People's files spell more freely than a schema may. */
const isLenient = ({ notation, isTrial }: ParseContext): boolean =>
  notation !== "schema" && !isTrial;

const textOf = (tree: Tree): string => (tree.kind === "scalar" ? tree.text.trim() : "");

/** In JSON, only a string can be spelled in two ways. */
const isJsonNumber = ({ notation }: ParseContext, tree: Tree): boolean =>
  notation === "json" && tree.kind === "scalar" && !tree.quoted;

export function readBool(context: ParseContext, tree: Tree): boolean | undefined {
  const text = textOf(tree);
  if (isLenient(context) && /^[01tfyn]$/i.test(text)) return /[1ty]/i.test(text);
  return readBoolean(context.source, tree, "a bool");
}

const refuseGrouped = ({ source }: ParseContext, tree: Tree): undefined =>
  source.report(tree, twoMeanings(textOf(tree)));

/** `0B11` and `00E9` are hex far more often than they are binary or have an exponent. */
const refuseHex = ({ source }: ParseContext, tree: Tree): undefined =>
  source.report(
    tree,
    `${describe(tree)} is no number in plain digits, and an integer in a cell has no exponent. If it is hex, start it with 0x, or convert it with "read".`,
  );

const GROUPED = /^[+-]?\d+([,.'’\s]\d+)+$/;

export function readFloat(context: ParseContext, tree: Tree, kind: FloatKind): number | undefined {
  const text = (tree.kind === "scalar" && context.decimals?.read(tree)) || textOf(tree);
  if (context.notation !== "schema" && /^0b/i.test(text)) return refuseHex(context, tree);
  const value =
    parseFloatingPoint(text) ??
    (isLenient(context) ? parseFloatingPoint(text.replace(/^([+-]?)inf$/i, "$1.inf")) : undefined);
  if (value === undefined)
    return GROUPED.test(text)
      ? refuseGrouped(context, tree)
      : refuseValue(context, tree, "a number");
  const rounded = kind === "f32" ? Math.fround(value) : value;
  // The word for an infinity has no digit.
  return Math.abs(rounded) === Infinity && /\d/.test(text)
    ? refuseValue(context, tree, `a number within the range of an ${kind}`)
    : rounded;
}

function boundsOf(type: IntegerType): readonly [bigint, bigint] {
  if (type.kind === "range") return [BigInt(type.least), BigInt(type.most)];
  return type.kind === "i53"
    ? [BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER)]
    : rangeOf(type.kind);
}

/** How a spreadsheet saves an integer of twelve digits or more. */
const ROUNDED = /^-?\d([.,]\d+)?E\+(1[1-9]|[2-9]\d)$/;

function integerInData(context: ParseContext, tree: Tree): bigint | undefined {
  const text = textOf(tree);
  if (/^[+-]?\d{1,40}$/.test(text)) return BigInt(text);
  if (!isJsonNumber(context, tree) && ambiguityOf(text)) return refuseGrouped(context, tree);
  return (
    parseInteger(context.decimals ? text.replace(",", ".") : text) ??
    refuseValue(context, tree, "a whole number")
  );
}

export function readWhole(
  context: ParseContext,
  tree: Tree,
  type: IntegerType,
): number | bigint | undefined {
  const { kind } = type;
  const what =
    kind === "range" ? "a member of a range" : `${kind.startsWith("u") ? "a" : "an"} ${kind}`;
  if (context.notation !== "schema" && !isJsonNumber(context, tree)) {
    const text = textOf(tree);
    if (ROUNDED.test(text))
      return context.source.report(
        tree,
        `"${text}" is how a spreadsheet rounds a long number. Save the column with all its digits.`,
      );
    if (/^[+-]?(\d[\d_.,]*)?[a-f][\da-f_+-]*$/i.test(text)) return refuseHex(context, tree);
  }
  const value =
    isLenient(context) || isJsonNumber(context, tree)
      ? integerInData(context, tree)
      : readBigInt(context.source, tree, what);
  if (value === undefined) return undefined;
  const [least, most] = boundsOf(type);
  if (value < least || value > most)
    return refuseValue(context, tree, `an integer from ${least} to ${most}`);
  return kind === "i64" || kind === "u64" ? value : Number(value);
}

export function readDate(context: ParseContext, tree: Tree): Date | undefined {
  const written = tree.kind === "scalar" ? tree.text : "";
  // Databases write a space for the T.
  const text = isLenient(context) ? written.trim().replace(" ", "T") : written;
  const date = parseDate(text);
  const refuse = (cause: string): undefined =>
    context.source.report(tree, `${describe(tree)} ${cause}`);
  if (date)
    return /[.,]\d{3}0*[1-9]/.test(text)
      ? refuse(
          'is finer than the milliseconds that a date holds. Round it, as a "read" function can, or keep it as a string.',
        )
      : date;
  if (/^\d\d?[/.-]\d\d?[/.-]\d{2,4}(?!\d)/.test(text))
    return refuse(
      "is ambiguous: some write the day first, and some the month. Write dates like 2030-01-31.",
    );
  if (parseDate(`${text}Z`))
    return refuse(
      "has no time zone, so it would depend on the machine. Write it like 2030-01-31T12:00:00Z.",
    );
  return refuseValue(
    context,
    tree,
    "a date like 2030-01-31, or a time with its zone like 2030-01-31T12:00:00Z",
  );
}

export function readHex(
  context: ParseContext,
  tree: Tree,
  length?: number,
): Uint8Array | undefined {
  const written = tree.kind === "scalar" ? tree.text.replace(/[\s-]/g, "") : "?";
  // PostgreSQL writes \x first, and its text format doubles the backslash.
  const hex = isLenient(context) ? written.replace(/^(\\\\?|0)x/, "") : written;
  const fits = !/[^0-9a-f]/i.test(hex) && hex.length === (length ?? hex.length >> 1) * 2;
  return fits
    ? new Uint8Array(Buffer.from(hex, "hex"))
    : refuseValue(context, tree, `${length ?? "some"} bytes in hex, like "00ff"`);
}
