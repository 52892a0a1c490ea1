import { code, type Code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import type { NumericKind } from "../shape.ts";
import { PLATFORM_NAMES, typedArray, zeroOf } from "../types/numeric-kinds.ts";

/** A piece of up to 2¹⁰ elements is cut from a block of at most 32 pieces and 8,192 elements. */
const MOST_ORDER = 10;
const PIECES = 32;
const MOST_BLOCK_LENGTH = 8192;

const Slab = setup(
  "Slab",
  (name) => code`
  /**
   * Cuts small arrays from shared blocks, since allocating one costs more than filling it. A piece is never
   * used twice. A block has at most ${PIECES} pieces, all of about one size, so a survivor keeps little alive.
   */
  class ${name}<T> {
    /** What an empty table points at. Nothing writes to it. */
    readonly none: T;
    /** Where the last piece starts in the array that \`cut\` returned. */
    start = 0;
    readonly #kind: new (length: number) => T;
    readonly #blocks: { array: T; used: number }[] = [];

    constructor(kind: new (length: number) => T) {
      this.#kind = kind;
      this.none = new kind(1);
    }

    cut(length: number): T {
      const order = 32 - Math.clz32(length - 1);
      this.start = 0;
      if (length > ${2 ** MOST_ORDER} || length === 0) return new this.#kind(length);
      const room = Math.min(${PIECES / 2} << order, ${MOST_BLOCK_LENGTH});
      let block = this.#blocks[order];
      if (block === undefined || block.used + length > room) {
        block = { array: new this.#kind(room), used: 0 };
        this.#blocks[order] = block;
      }
      this.start = block.used;
      block.used += length;
      return block.array;
    }
  }`,
);

const lowerName = (kind: NumericKind): string =>
  PLATFORM_NAMES[kind].replace(/^./, (first) => first.toLowerCase());

export const slabOf = (kind: NumericKind): Code =>
  setup(
    `${lowerName(kind)}Slab`,
    (name) =>
      code`const ${name} = /* @__PURE__ */ new ${Slab}<${typedArray(kind)}>(${typedArray(kind)});`,
  );

export const copierOf = (kind: NumericKind): Code =>
  helper(
    `copy${PLATFORM_NAMES[kind]}s`,
    (name) => code`
    function ${name}(to: ${typedArray(kind)}, toAt: number, from: ${typedArray(kind)}, at: number, count: number): void {
      if (count > 64) to.set(from.subarray(at, at + count), toAt);
      else for (let i = 0; i < count; i++) to[toAt + i] = from[at + i] ?? ${zeroOf(kind)};
    }`,
  );
