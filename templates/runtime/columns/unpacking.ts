import type { Read } from "./digits.ts";

/** A column is read where it lies so many times, which costs about as much as unpacking all of it. */
const packedReadsFor = (size: number): number => Math.min(size, 32) + (size >> 5);

/** Numbers that are unpacked into a typed array. */
export class NumberColumn {
  readonly size: number;
  readonly read: Read<number>;
  packedReads: number;
  numbers: Float64Array | undefined = undefined;

  constructor(size: number, read: Read<number>) {
    this.size = size;
    this.read = read;
    this.packedReads = packedReadsFor(size);
  }

  at(row: number): number {
    const { numbers } = this;
    return numbers === undefined ? this.packedAt(row) : (numbers[row] ?? 0);
  }

  packedAt(row: number): number {
    if (this.packedReads-- > 0) return this.read(row);
    const numbers = new Float64Array(this.size);
    for (let each = 0; each < numbers.length; each++) numbers[each] = this.read(each);
    this.numbers = numbers;
    return this.at(row);
  }
}

/** Strings that are unpacked into one, end to end. */
export class TextColumn {
  readonly size: number;
  readonly read: Read<string>;
  packedReads: number;
  text: string = "";
  starts: Int32Array | undefined = undefined;

  constructor(size: number, read: Read<string>) {
    this.size = size;
    this.read = read;
    this.packedReads = packedReadsFor(size);
  }

  at(row: number): string {
    const { starts } = this;
    return starts === undefined
      ? this.packedAt(row)
      : this.text.slice(starts[row], starts[row + 1]);
  }

  packedAt(row: number): string {
    if (this.packedReads-- > 0) return this.read(row);
    this.unpack();
    return this.at(row);
  }

  unpack(): void {
    const [starts, runs] = [new Int32Array(this.size + 1), [] as string[]];
    for (let row = 0, end = 0; row < this.size;) {
      // Strings that are joined soon are cheap to collect.
      const run: string[] = [];
      while (run.length < 256 && row < this.size) {
        const text = this.read(row);
        run.push(text);
        starts[++row] = end += text.length;
      }
      runs.push(run.join(""));
    }
    this.text = runs.join("");
    this.starts = starts;
  }
}

/** Few distinct strings: a list of `count`, and for each row a place in that list. Unpacked, each is made once. */
export class CodedColumn {
  readonly size: number;
  readonly codeAt: Read<number>;
  readonly list: TextColumn;
  packedReads: number;
  codes: Int32Array | undefined = undefined;
  texts: readonly string[] = [];

  constructor(size: number, codeAt: Read<number>, list: Read<string>, count: number) {
    this.size = size;
    this.codeAt = codeAt;
    this.list = new TextColumn(count, list);
    this.packedReads = packedReadsFor(size);
  }

  at(row: number): string {
    const { codes } = this;
    return codes === undefined ? this.packedAt(row) : (this.texts[codes[row] ?? 0] ?? "");
  }

  packedAt(row: number): string {
    const { list } = this;
    if (this.packedReads-- > 0) return list.at(this.codeAt(row));
    if (list.starts === undefined) list.unpack();
    this.texts = Array.from({ length: list.size }, (_, code) => list.at(code));
    const codes = new Int32Array(this.size);
    for (let each = 0; each < codes.length; each++) codes[each] = this.codeAt(each);
    this.codes = codes;
    return this.at(row);
  }
}
