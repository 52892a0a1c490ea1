import { code } from "../../code/code.ts";
import { HASH } from "../../code/locals.ts";
import type { Sink } from "../../shape/index.ts";
import { mixingSink } from "./mixing-sink.ts";
import type { Hasher } from "./hasher.ts";

/** The integer itself. The halves of a wider one are joined by exclusive or, so that both count. */
const sink: Sink = {
  ...mixingSink(),
  integer: (value) => code`${HASH} ^= ${value};`,
  bigint: (value) => code`${HASH} ^= Number(BigInt.asIntN(32, ${value} ^ (${value} >> 32n)));`,
};

export const identity: Hasher = {
  seeded: false,
  body: ({ shape, parts }) => code`
    let ${HASH} = 0;
    ${shape.feed(parts, sink)}
    return ${HASH};`,
};
