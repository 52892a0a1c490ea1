/** Reads a value of varying shape, which is one string of cells that each end in a tab. */
export class CellSource {
  readonly text: string;
  position: number = 0;

  constructor(text: string) {
    this.text = text;
  }

  fail(reason: string): never {
    throw new RangeError(`The rows of this module were changed: ${reason}`);
  }
}

export const readCell = (source: CellSource): string => {
  const { text, position } = source;
  let end = position;
  while (text.charCodeAt(end) > 9) end++;
  source.position = end + 1;
  // A cell with a tab or a lower character is a NUL and then JSON.
  if (text.charCodeAt(end) === 0) return JSON.parse(readCell(source)) as string;
  return text.slice(position, end);
};

export const textCell = (text: string): string =>
  /[^\n-\uffff]/.test(text) ? `\0${JSON.stringify(text)}\t` : `${text}\t`;

export function readHex(source: CellSource): Uint8Array {
  const hex = readCell(source);
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.slice(i * 2, i * 2 + 2), 16);
  return bytes;
}

export function hexCell(bytes: Uint8Array): string {
  let hex = "";
  for (const byte of bytes) hex += (256 + byte).toString(16).slice(1);
  return `${hex}\t`;
}
