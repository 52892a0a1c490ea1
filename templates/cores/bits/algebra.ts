import { code, type Code } from "../../code/code.ts";
import { type Method, runtime } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { type Algebra, type Combination, type CoreSpec, refuseFull } from "../core.ts";
import { type BitLayout, eachWord } from "./bit-set.ts";

const combineWords = runtime("tables/bit-set", "combineWords");

/** The methods that `wordAlgebra` calls. */
export const wordAlgebraMethods = (
  { firstBit }: BitLayout,
  { name, capacity }: CoreSpec,
  self: Code,
): Method[] => [
  {
    docs: "Fills this new table with `left ^ right ^ (left & right)`, each term under its mask.",
    name: "combine",
    parameters: { left: self, right: self, leftMask: NUMBER, rightMask: NUMBER, bothMask: NUMBER },
    returns: VOID,
    body: code`
      if (left.words.length > 0 && right.words.length > 0) {
        this.allocate();
        ${combineWords}(this.words, left.words, right.words, ${firstBit / 1024}, leftMask, rightMask, bothMask);
        this.isCounted = false;
      } else if (left.words.length > 0 ? leftMask : rightMask) this.copyFrom(left.words.length > 0 ? left : right);
      ${capacity !== undefined && code`if (this.size > this.capacity) ${refuseFull(name)}`}`,
  },
  {
    docs: "Whether `other` has, or lacks, some element of this table.",
    name: "meets",
    parameters: { other: self, isThere: BOOLEAN },
    returns: BOOLEAN,
    body: code`
      ${eachWord(
        firstBit,
        code`this.words`,
        code`if ((this.words[at] ?? 0) & ((other.words[at] ?? 0) ^ (isThere ? 0 : -1))) return true;`,
      )}
      return false;`,
  },
];

const MASKS: Readonly<Record<Combination, Code>> = {
  union: code`-1, -1, -1`,
  intersection: code`0, 0, -1`,
  difference: code`-1, 0, -1`,
  symmetricDifference: code`-1, -1, 0`,
};

export const wordAlgebra: Algebra = {
  combine: (method, into, mine, theirs) =>
    code`${into}.combine(${mine}, ${theirs}, ${MASKS[method]});`,
  some: (left, right, isThere) => code`${left}.meets(${right}, ${literal(isThere)})`,
};
