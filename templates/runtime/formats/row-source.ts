/**
 * Reads rows of text, in which a tab ends each cell and a line feed the last one. A row is known by
 * the number of its chunk, above 16 bits for where it starts in that.
 */
export class RowSource {
  readonly chunks: readonly string[];
  text: string = "";
  position: number = 0;

  constructor(chunks: readonly string[]) {
    this.chunks = chunks;
  }

  at(row: number): this {
    this.text = this.chunks[row >>> 16] ?? "";
    this.position = row & 0xffff;
    return this;
  }

  rowAfter(row: number): number {
    const { text, position } = this.at(row);
    const end = text.indexOf("\n", position) + 1;
    return end === text.length ? (row | 0xffff) + 1 : row - position + end;
  }

  fail(reason: string): never {
    throw new RangeError(`The rows of this module were changed: ${reason}`);
  }
}

export const readCell = (source: RowSource): string => {
  const { text, position } = source;
  let end = position;
  while (text.charCodeAt(end) > 10) end++;
  source.position = end + 1;
  // A cell with a tab, a line feed or a lower character is a NUL and then JSON.
  if (text.charCodeAt(end) === 0) return JSON.parse(readCell(source)) as string;
  return text.slice(position, end);
};

export const skipCells = (source: RowSource, count: number): void => {
  for (let left = count; left > 0; left--)
    source.position = source.text.indexOf("\t", source.position) + 1;
};

export function readHex(source: RowSource): Uint8Array {
  const hex = readCell(source);
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}

/** Whether the next cell is `wanted`, which has no tab and no line feed. If it is, the source steps over it. */
export const isNextCell = (source: RowSource, wanted: string): boolean => {
  const { text, position } = source;
  const end = position + wanted.length;
  source.position = end + 1;
  return text.charCodeAt(end) <= 10 && text.slice(position, end) === wanted;
};
