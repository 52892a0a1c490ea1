import { code, type Code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import type { NumericKind } from "../shape.ts";
import { PLATFORM_NAMES, typedArray, zeroOf } from "../types/numeric-kinds.ts";

/** Smaller blocks make short-lived tables four times slower, and larger ones gain little. */
const BLOCK_LENGTH = 4096;
const LONGEST_PIECE = 1024;

const Slab = setup(
  "Slab",
  (name) => code`
  /**
   * Cuts small arrays from shared blocks, since allocating costs more than
   * filling. No piece is used twice. Each size has blocks of its own, so that
   * the pieces that tables have outgrown are freed together.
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
      this.start = 0;
      if (length > ${LONGEST_PIECE} || length === 0) return new this.#kind(length);
      const order = Math.clz32(length - 1) - ${Math.clz32(LONGEST_PIECE - 1)};
      let block = this.#blocks[order];
      if (block === undefined || block.used + length > ${BLOCK_LENGTH}) {
        block = { array: new this.#kind(${BLOCK_LENGTH}), used: 0 };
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
