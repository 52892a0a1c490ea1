import { InputError } from "../command.ts";
import { FieldNames, IntegerFields, SpelledNames } from "./containers.ts";

export interface Field {
  /** Where its name starts. */
  readonly offset: number;
  readonly name: string;
  readonly value: bigint | string | Uint8Array;
}

const LENGTH_FOLLOWS = 0x1f;
/** Before a name it shifts the code page, and before text it quotes a high byte. */
const ESCAPE = 0x7f;
const HIGH_BIT = 0x80;
const DEFAULT_PAGE = 1;

export const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");

/** Cuts WSP headers (WAP-230 §8.4) into fields. The first byte of a value tells how long it is. */
export class Segmenter {
  readonly #bytes: Uint8Array;
  readonly #names = new SpelledNames();
  #offset = 0;
  #page = DEFAULT_PAGE;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** How many bytes have been read. */
  get offset(): number {
    return this.#offset;
  }

  /** The next field, or undefined at the end. */
  next(): Field | undefined {
    for (let first = this.#peek(); first !== undefined; first = this.#peek()) {
      const offset = this.#offset;
      if (first === 0) this.#corrupt("a field has no name");
      if (first <= LENGTH_FOLLOWS || first === ESCAPE) {
        this.#offset += first === ESCAPE ? 1 : 0;
        this.#page = this.#byte("a page shift has no page");
        continue;
      }
      const code = first >= HIGH_BIT ? this.#byte("") - HIGH_BIT : undefined;
      const name = code === undefined ? this.#token() : this.#nameOf(code);
      return { offset, name, value: this.#value(code !== undefined && IntegerFields.has(name)) };
    }
    return undefined;
  }

  #nameOf(code: number): string {
    const unknown = `0x${hex(Uint8Array.of(code))}`;
    return this.#page === DEFAULT_PAGE
      ? (FieldNames.get(code) ?? unknown)
      : `Page-${this.#page}-${unknown}`;
  }

  /** A name that was seen before is neither decoded nor checked again. */
  #token(): string {
    const start = this.#offset;
    const bytes = this.#terminated();
    const id = this.#names.idOfSlice(bytes, 0, bytes.length);
    if (id >= 0) return this.#names.get(id);
    const name = Buffer.from(bytes).toString("latin1");
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) this.#corrupt("a name is no token", start);
    return this.#names.get(this.#names.intern(name));
  }

  #value(isInteger: boolean): Field["value"] {
    const start = this.#offset;
    const first = this.#byte("a field has no value");
    if (first >= HIGH_BIT) return BigInt(first - HIGH_BIT);
    if (first > LENGTH_FOLLOWS) {
      if (first !== ESCAPE) this.#offset = start;
      const bytes = this.#terminated();
      const text = Buffer.from(bytes).toString();
      return /[^\P{Cc}\t]|\ufffd/u.test(text) ? bytes : text;
    }
    const length = first === LENGTH_FOLLOWS ? this.#variableLength() : first;
    if (length > this.#bytes.length - this.#offset)
      this.#corrupt(`a value of ${length} bytes runs past the end`, start);
    const bytes = this.#bytes.subarray(this.#offset, (this.#offset += length));
    return length === 0
      ? ""
      : isInteger && first !== LENGTH_FOLLOWS
        ? BigInt(`0x${hex(bytes)}`)
        : bytes;
  }

  /** Seven bits from each of up to five bytes. */
  #variableLength(): number {
    const start = this.#offset;
    for (let length = 0; this.#offset < start + 5;) {
      const byte = this.#byte("a length is cut short");
      length = length * HIGH_BIT + (byte % HIGH_BIT);
      if (byte < HIGH_BIT) return length;
    }
    return this.#corrupt("a length takes more than five bytes", start);
  }

  #terminated(): Uint8Array {
    const [start, end] = [this.#offset, this.#bytes.indexOf(0, this.#offset)];
    if (end < 0) this.#corrupt("text has no closing zero");
    this.#offset = end + 1;
    return this.#bytes.subarray(start, end);
  }

  #peek(): number | undefined {
    return this.#bytes[this.#offset];
  }

  #byte(ifMissing: string): number {
    const byte = this.#peek() ?? this.#corrupt(ifMissing);
    this.#offset++;
    return byte;
  }

  #corrupt(reason: string, offset = this.#offset): never {
    throw new InputError(`corrupt at offset ${offset}: ${reason}`);
  }
}
