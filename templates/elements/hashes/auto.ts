import { code, type Code, join, nothing } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { HASH } from "../../code/locals.ts";
import { folded } from "../../helpers/ascii.ts";
import {
  highWordAt,
  positiveZero,
  scratchFloat32,
  scratchFloat64,
  scratchWords,
} from "../../helpers/bits.ts";
import { objectId } from "../../helpers/references.ts";
import { WHOLE_STRING } from "../../helpers/utf8.ts";
import { countedChildrenOf, findType, hasUserIdentity, isInteger } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import { factsOf } from "../../plan/type-facts.ts";
import type { Seeding, Sink, TextKind } from "../../shape/index.ts";
import type { Hasher, HashInput } from "./hasher.ts";

export const mix = runtime("hashing/mixing", "mix");
export const mixPair = runtime("hashing/mixing", "mixPair");
export const finishHash = runtime("hashing/mixing", "finishHash");

const mixScratch = code`${mix}(${mix}(hash, ${scratchWords}[1 - ${highWordAt}] ?? 0),
  ${scratchWords}[${highWordAt}] ?? 0)`;

const mixFloat = (bytes: number): Code =>
  helper(
    `mixFloat${bytes * 8}`,
    (name) => code`
    const ${name} = (hash: number, value: number): number => {
      // NaN has many bit patterns, and all must hash alike.
      if (Number.isNaN(value)) return ${bytes === 4 ? code`${mix}(hash, -1)` : code`${mix}(${mix}(hash, -1), -1)`};
      ${bytes === 4 ? scratchFloat32 : scratchFloat64}[0] = value;
      return ${bytes === 4 ? code`${mix}(hash, ${scratchWords}[0] ?? 0)` : mixScratch};
    };`,
  );

const mixBigInt = runtime("hashing/mixing", "mixBigInt");

/** Statements that fold `length` code units into `hash`, and return it. */
export const mixUnits = (length: Code, unit: (index: Code) => Code): Code => code`
  const length = ${length};
  hash = ${mix}(hash, length);
  for (let i = 1; i < length; i += 2) hash = ${mixPair}(hash, ${unit(code`i - 1`)}, ${unit(code`i`)});
  return length % 2 === 0 ? hash : ${mix}(hash, ${unit(code`length - 1`)});`;

const mixText = (foldAscii: boolean, { title, type }: TextKind = WHOLE_STRING): Code =>
  helper(
    `mix${foldAscii ? "Folded" : ""}${title}`,
    (name) => code`
    const ${name} = (hash: number, text: ${type}): number => {
      ${mixUnits(code`text.length`, (index) => folded(code`text.charCodeAt(${index})`, foldAscii))}
    };`,
  );

const mixBytes = runtime("hashing/mixing", "mixBytes");

const mixAnything = helper(
  "mixAnything",
  (name) => code`
  function ${name}(hash: number, value: unknown): number {
    if (typeof value === "number") return ${mixFloat(8)}(hash, ${positiveZero}(value));
    if (Object(value) === value) return ${mix}(hash, ${objectId}(value as object));
    return ${mixText(false)}(${mix}(hash, (typeof value).charCodeAt(1)), String(value));
  }`,
);

/** Folds into the variable `hash`. */
export const mixingSink = (seeding?: Seeding): Sink => ({
  seeding,
  integer: (value) => code`${HASH} = ${mix}(${HASH}, ${value});`,
  float: (value, bytes) => code`${HASH} = ${mixFloat(bytes)}(${HASH}, ${value});`,
  bigint: (value) => code`${HASH} = ${mixBigInt}(${HASH}, ${value});`,
  text: (value, foldAscii = false, kind) =>
    code`${HASH} = ${mixText(foldAscii, kind)}(${HASH}, ${value});`,
  bytes: (value) => code`${HASH} = ${mixBytes}(${HASH}, ${value});`,
  span: (...parts) =>
    code`${HASH} = ${runtime("hashing/mixing", "mixSpan")}(${join([HASH, ...parts])});`,
  anything: (value) => code`${HASH} = ${mixAnything}(${HASH}, ${value});`,
});

/** More words than this make long code, and the calls then matter less. */
const MOST_FLAT_WORDS = 8;

const isWords = (type: TypePlan): boolean =>
  !hasUserIdentity(type) &&
  (isInteger(type) ||
    factsOf(type).holds === "fields" ||
    ["enum", "bool", "date"].includes(type.kind) ||
    (type.kind === "bytes" && (type.length ?? Infinity) <= MOST_FLAT_WORDS * 4));

/** What `mix` and `finishHash` would make of a key that is a few words, written out. */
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
  const shifted = code`${HASH} ^ (${HASH} >>> 15)`;
  const steps = all.map((word, position) =>
    position === 0
      ? code`let ${HASH} = Math.imul(${seeding.seed} ^ (${word}), -0x61c8864f);`
      : code`${HASH} = Math.imul(${shifted} ^ (${word}), -0x61c8864f);`,
  );
  return {
    steps: code`${[steps, code`${HASH} = Math.imul(${shifted}, 0x735a2d97);`]}`,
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
