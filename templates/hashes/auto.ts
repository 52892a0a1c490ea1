import { code, type Code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { folded } from "../helpers/ascii.ts";
import {
  highWordAt,
  positiveZero,
  scratchFloat32,
  scratchFloat64,
  scratchInt64,
  scratchWords,
} from "../helpers/bits.ts";
import { objectId } from "../helpers/references.ts";
import { WHOLE_STRING } from "../helpers/utf8.ts";
import type { Seeding, Sink, TextKind } from "../shape.ts";
import type { Hasher } from "./hasher.ts";

export const mix = helper(
  "mix",
  (name) => code`
  /** Folds one word into a hash. The shift brings the product's well-mixed high bits down. */
  const ${name} = (hash: number, word: number): number => {
    const product = Math.imul(hash ^ word, 0x9e3779b1 | 0);
    return product ^ (product >>> 15);
  };`,
);

export const finishHash = helper(
  "finishHash",
  (name) => code`
  /** A last round, so that keys with a pattern spread as well as random ones. */
  const ${name} = (hash: number): number => {
    const product = Math.imul(hash, 0x735a2d97);
    return product ^ (product >>> 16);
  };`,
);

const mixScratch = code`${mix}(${mix}(hash, ${scratchWords}[1 - ${highWordAt}] ?? 0), ${scratchWords}[${highWordAt}] ?? 0)`;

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

const mixBigInt = helper(
  "mixBigInt",
  (name) => code`
  function ${name}(hash: number, value: bigint): number {
    ${scratchInt64}[0] = value;
    return ${mixScratch};
  }`,
);

/** Statements that fold `length` code units into `hash`, and return it. */
export const mixUnits = (length: Code, unit: (index: Code) => Code): Code => code`
  const length = ${length};
  hash = ${mix}(hash, length);
  for (let i = 1; i < length; i += 2) hash = ${mix}(hash, ${unit(code`i - 1`)} | (${unit(code`i`)} << 16));
  return length % 2 === 0 ? hash : ${mix}(hash, ${unit(code`length - 1`)});`;

const mixText = (foldAscii: boolean, { title, type }: TextKind = WHOLE_STRING): Code =>
  helper(
    `mix${foldAscii ? "Folded" : ""}${title}`,
    (name) => code`
    const ${name} = (hash: number, text: ${type}): number => {
      ${mixUnits(code`text.length`, (index) => folded(code`text.charCodeAt(${index})`, foldAscii))}
    };`,
  );

const mixBytes = helper(
  "mixBytes",
  (name) => code`
  function ${name}(hash: number, bytes: Uint8Array): number {
    hash = ${mix}(hash, bytes.length);
    let word = 0;
    for (let i = 0; i < bytes.length; i++) {
      word = (word << 8) | (bytes[i] ?? 0);
      if (i % 4 === 3) hash = ${mix}(hash, word);
    }
    return ${mix}(hash, word);
  }`,
);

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
  integer: (value) => code`hash = ${mix}(hash, ${value});`,
  float: (value, bytes) => code`hash = ${mixFloat(bytes)}(hash, ${value});`,
  bigint: (value) => code`hash = ${mixBigInt}(hash, ${value});`,
  text: (value, foldAscii = false, kind) =>
    code`hash = ${mixText(foldAscii, kind)}(hash, ${value});`,
  bytes: (value) => code`hash = ${mixBytes}(hash, ${value});`,
  anything: (value) => code`hash = ${mixAnything}(hash, ${value});`,
});

export const auto: Hasher = {
  seeded: true,
  body: ({ shape, parts, seeding }) => code`
    let hash = ${seeding.seed};
    ${shape.feed(parts, mixingSink(seeding))}
    return ${finishHash}(hash);`,
};
