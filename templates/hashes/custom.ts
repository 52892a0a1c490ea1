import { code } from "../code/code.ts";
import { helper, userFunction } from "../code/declarations.ts";
import { rebuild } from "../parts.ts";
import type { UserExport } from "../plan.ts";
import { scratchFloat64, scratchWords } from "../helpers/bits.ts";
import { refuse } from "../helpers/errors.ts";
import type { Hasher } from "./hasher.ts";

const toWord = helper(
  "toHashWord",
  (name) => code`
  /** A 32-bit integer stays as it is. Of a fraction or a larger number, all the bits count. */
  function ${name}(hash: number): number {
    if ((hash | 0) === hash || hash >>> 0 === hash || Number.isNaN(hash)) return hash | 0;
    ${scratchFloat64}[0] = hash;
    return Math.imul(${scratchWords}[0] ?? 0, 0x01000193) ^ (${scratchWords}[1] ?? 0);
  }`,
);

export const custom = (fn: UserExport): Hasher => ({
  seeded: false,
  body: ({ shape, parts }) => code`
    const hash = ${userFunction(fn)}(${rebuild(shape, parts, "probe")});
    if (typeof hash !== "number") ${refuse(`${fn.name} must return a number`, code`hash`)}
    return ${toWord}(hash);`,
});
