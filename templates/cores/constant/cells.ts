import { type Code, code } from "../../code/code.ts";
import { runtime, runtimeIn } from "../../code/declarations.ts";
import { SINK, SOURCE } from "../../code/locals.ts";
import { literal } from "../../code/text.ts";
import type { Decoder, Sink } from "../../shape/index.ts";

const cells = runtimeIn("columns/cells");

const append = (cell: Code): Code => code`${SINK} += ${cell};`;
const appendDigits = (value: Code): Code => append(code`\`\${${value}}\t\``);
const appendHex = (bytes: Code): Code => append(code`${cells("hexCell")}(${bytes})`);

const cellSink: Sink = {
  integer: appendDigits,
  bigint: appendDigits,
  float: (value, bytes) =>
    appendDigits(code`${runtime("columns/decimals", "spell")}(${value}, ${literal(bytes === 4)})`),
  text: (value, foldAscii) =>
    append(
      code`${cells("textCell")}(${foldAscii ? code`${runtime("text/ascii", "lowerAsciiText")}(${value})` : value})`,
    ),
  bytes: appendHex,
  span: (array, start, end) => appendHex(code`${array}.subarray(${start}, ${end})`),
  anything() {
    throw new TypeError("A reference has no cells.");
  },
};

/** Statements that return a cell for each piece that `write` gives its sink. */
export const returnCells = (write: (sink: Sink) => Code): Code => code`
  let ${SINK} = "";
  ${write(cellSink)}
  return ${SINK};`;

const CELL = code`${cells("readCell")}(${SOURCE})`;
const NUMBER_CELL = code`Number(${CELL})`;

export const cellDecoder: Decoder = {
  type: cells("CellSource"),
  number: (kind) =>
    kind === "i64" || kind === "u64"
      ? code`BigInt(${CELL})`
      : kind === "f32"
        ? code`Math.fround(${NUMBER_CELL})`
        : NUMBER_CELL,
  int53: code`((${NUMBER_CELL} >>> 0) + ${NUMBER_CELL} * 2 ** 32)`,
  flag: code`(${CELL} === "1")`,
  count: NUMBER_CELL,
  text: CELL,
  bytes: () => code`${cells("readHex")}(${SOURCE})`,
};
