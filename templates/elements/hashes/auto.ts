import { code, type Code, nothing } from "../../code/code.ts";
import { HASH } from "../../code/locals.ts";
import { countedChildrenOf, findType, hasUserIdentity, isInteger } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { Hasher, HashInput } from "./hasher.ts";
import { finishHash, mixingSink } from "./mixing-sink.ts";

/** More words than this make long code, and the calls then matter less. */
const MOST_FLAT_WORDS = 8;

const isWords = (type: TypePlan): boolean =>
  !hasUserIdentity(type) &&
  (isInteger(type) ||
    factsOf(type).holds === "fields" ||
    ["enum", "bool", "date"].includes(type.kind) ||
    (type.kind === "bytes" && (type.length ?? Infinity) <= MOST_FLAT_WORDS * 4));

/**
 * The rounds of `mix` for a key that is a few words, written out. So few need the seed only once.
 * No word follows the last to cancel anything, so it has a fixed factor, under which no two keys of one word collide.
 */
export function flatHash({
  shape,
  type,
  parts,
  seeding,
}: HashInput): { steps: Code; result: Code } | undefined {
  if (findType(type, (inner) => !isWords(inner), countedChildrenOf)) return undefined;
  const all: Code[] = [];
  const rest = shape.feed(parts, {
    ...mixingSink(seeding),
    integer: (word) => (all.push(word), nothing),
  });
  if (rest !== nothing || all.length > MOST_FLAT_WORDS) return undefined;
  const steps = all.map((word, position) =>
    position === 0
      ? code`let ${HASH} = ${seeding.seed} ^ (${word});`
      : code`${HASH} = Math.imul(${HASH}, (${HASH} >>> 15) | -0x61c9ffff) ^ (${word});`,
  );
  return {
    steps: code`
      ${steps}
      ${HASH} = Math.imul(${HASH}, -0x61c8864f);
      ${HASH} = Math.imul(${HASH} ^ (${HASH} >>> 15), 0x735a2d97);`,
    result: code`${HASH} ^ (${HASH} >>> 16)`,
  };
}

export const auto: Hasher = {
  seeded: true,
  body(input) {
    const flat = flatHash(input);
    if (flat) return code`${[flat.steps, code`return ${flat.result};`]}`;
    return code`
      let ${HASH} = ${input.seeding.seed};
      ${input.shape.feed(input.parts, mixingSink(input.seeding))}
      return ${finishHash}(${HASH});`;
  },
};
