import { InputError } from "../command.ts";

const [LINE_FEED, RETURN, MINUS, POINT, ZERO, SEMICOLON] = [10, 13, 45, 46, 48, 59];
const BYTE_ORDER_MARK = Buffer.from("\ufeff");

/** Up to this many digits are an exact integer, so that one division rounds as `Number` does. */
const EXACT_DIGITS = 15;

/** Gets the name as a slice of `bytes`, which it must not keep. */
export type Visitor = (bytes: Buffer, start: number, end: number, value: number) => void;

/** A decimal such as `-12.5`, or NaN. */
function numberIn(bytes: Buffer, start: number, end: number): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  let whole = 0;
  let digits = 0;
  let scale = 0;
  for (let at = sign < 0 ? start + 1 : start; at < end; at++) {
    const byte = bytes[at] ?? 0;
    if (byte >= ZERO && byte <= ZERO + 9) {
      whole = whole * 10 + (byte - ZERO);
      digits++;
      scale *= 10;
    } else if (byte === POINT && scale === 0) scale = 1;
    else return NaN;
  }
  if (digits > EXACT_DIGITS) return Number(bytes.toString("latin1", start, end));
  return digits === 0 ? NaN : (sign * whole) / (scale || 1);
}

/** Reads the whole lines of `bytes`, of which `before` came earlier, and gives the count after them. */
function readLines(bytes: Buffer, before: number, visit: Visitor): number {
  let line = before;
  let start = line === 0 && bytes.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0;
  let separator = -1;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === SEMICOLON) separator = at;
    if (byte !== LINE_FEED) continue;
    line++;
    const end = bytes[at - 1] === RETURN ? at - 1 : at;
    if (end > start) {
      const value = separator < start ? NaN : numberIn(bytes, separator + 1, end);
      if (!Number.isFinite(value)) throw new InputError(`Line ${line} is not name;number.`);
      visit(bytes, start, separator, value);
    }
    start = at + 1;
  }
  return line;
}

/** Calls `visit` for each `name;number` line of a stream, wherever its chunks end. */
export async function eachReading(chunks: AsyncIterable<Buffer>, visit: Visitor): Promise<void> {
  let unfinished: Buffer[] = [];
  let lines = 0;
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      lines = readLines(Buffer.concat([...unfinished, chunk.subarray(0, end)]), lines, visit);
      unfinished = [];
    }
    unfinished.push(Buffer.from(chunk.subarray(end)));
  }
  readLines(Buffer.concat([...unfinished, Buffer.of(LINE_FEED)]), lines, visit);
}
