import { copyOfBytes, noBytes } from "../values/bytes.ts";
import type { Read } from "./digits.ts";
import { TextColumn } from "./unpacking.ts";

/** Where a row starts in the column's `text`. Until that is unpacked, it is just the row that was last asked for. */
export const startIn = (column: TextColumn, row: number): number => {
  const { starts } = column;
  return starts === undefined ? loadRow(column, row) : (starts[row] ?? 0);
};

export const endIn = ({ text, starts }: TextColumn, row: number): number =>
  starts === undefined ? text.length : (starts[row + 1] ?? 0);

function loadRow(column: TextColumn, row: number): number {
  if (column.packedReads-- > 0) column.text = column.read(row);
  else column.unpack();
  return column.starts?.[row] ?? 0;
}

/** Bytes that ship as a code unit each, and are unpacked into one array. */
export class BytesColumn {
  readonly units: TextColumn;
  /** Until it is unpacked, just the row whose start was last asked for. */
  bytes: Uint8Array = noBytes;
  starts: Int32Array | undefined = undefined;

  constructor(size: number, read: Read<string>) {
    this.units = new TextColumn(size, read);
  }

  at(row: number): Uint8Array {
    const start = this.startOf(row);
    return copyOfBytes(this.bytes, start, this.endOf(row));
  }

  startOf(row: number): number {
    const { starts } = this;
    return starts === undefined ? this.load(row) : (starts[row] ?? 0);
  }

  endOf(row: number): number {
    const { starts } = this;
    return starts === undefined ? this.bytes.length : (starts[row + 1] ?? 0);
  }

  load(row: number): number {
    const start = loadRow(this.units, row);
    const { text, starts } = this.units;
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
    this.bytes = bytes;
    this.starts = starts;
    this.units.text = "";
    return start;
  }
}
