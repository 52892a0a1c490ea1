import { code, type Code } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import type { NumericKind } from "../shape.ts";
import { PLATFORM_NAMES, typedArray, zeroOf } from "../types/numeric-kinds.ts";

/** A block holds so many of its longest pieces, and no fewer numbers than this, so a survivor keeps little alive. */
const PIECES = 8;
const SHORTEST_BLOCK = 256;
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
    readonly #blocks: { array: T; left: number }[] = [];

    constructor(kind: new (length: number) => T) {
      this.#kind = kind;
      this.none = new kind(1);
    }

    cut(length: number): T {
      this.start = 0;
      if (length > ${LONGEST_PIECE} || length === 0) return new this.#kind(length);
      const order = Math.clz32(length - 1) - ${Math.clz32(LONGEST_PIECE - 1)};
      let block = this.#blocks[order];
      if (block === undefined || block.left < length) {
        const left = Math.max((${LONGEST_PIECE * PIECES} >> order), ${SHORTEST_BLOCK});
        block = { array: new this.#kind(left), left };
        this.#blocks[order] = block;
      }
      block.left -= length;
      this.start = block.left;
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
