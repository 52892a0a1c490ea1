import { code, type Code, join } from "../../code/code.ts";
import { helper, runtime, runtimeIn, setup } from "../../code/declarations.ts";
import { HASH } from "../../code/locals.ts";
import { identifier } from "../../code/text.ts";
import { folded } from "../../helpers/ascii.ts";
import { positiveZero } from "../../helpers/bits.ts";
import { eachProperty, propertyCalled } from "../../helpers/properties.ts";
import { objectId } from "../../helpers/references.ts";
import { WHOLE_STRING } from "../../helpers/utf8.ts";
import type { Seeding, Sink, TextKind } from "../../shape/index.ts";
import { moduleSeeding } from "./seeding.ts";

const mixing = runtimeIn("hashing/mixing");

const mix = mixing("mix");
export const finishHash = mixing("finishHash");

/** In a helper that has the parameters `hash` and `seed`: the hash after `word`. */
export const mixed = (word: Code, hash = HASH): Code => code`${mix}(${hash}, seed, ${word})`;

/** The same for two code units. */
export const mixedPair = (first: Code, second: Code): Code =>
  mixed(code`(${first}) | ((${second}) << 16)`);

/** Statements that fold `length` code units into `hash`, and return it. */
export const mixUnits = (length: Code, unit: (index: Code) => Code): Code => code`
  const length = ${length};
  hash = ${mixed(code`length`)};
  for (let i = 1; i < length; i += 2) hash = ${mixedPair(unit(code`i - 1`), unit(code`i`))};
  return length % 2 === 0 ? hash : ${mixed(unit(code`length - 1`))};`;

const mixText = (foldAscii: boolean, { title, type }: TextKind = WHOLE_STRING): Code =>
  helper(
    `mix${foldAscii ? "Folded" : ""}${title}`,
    (name) => code`
    const ${name} = (hash: number, seed: number, text: ${type}): number => {
      ${mixUnits(code`text.length`, (index) => folded(code`text.charCodeAt(${index})`, foldAscii))}
    };`,
  );

const mixAnything = helper(
  "mixAnything",
  (name) => code`
  function ${name}(hash: number, seed: number, value: unknown): number {
    hash = ${mixed(code`(typeof value).charCodeAt(1)`)};
    if (typeof value === "number") return ${mixing("mixFloat64")}(hash, seed, ${positiveZero}(value));
    if (Object(value) === value) return ${mixed(code`${objectId}(value as object)`)};
    return ${mixText(false)}(hash, seed, String(value));
  }`,
);

const recentNames = setup(
  "recentNames",
  (name) => code`const ${name} = /* @__PURE__ */ new Array<string | undefined>(64);`,
);

const recentNameHashes = setup(
  "recentNameHashes",
  (name) => code`const ${name} = /* @__PURE__ */ new Int32Array(64);`,
);

const hashName = helper(
  "hashName",
  (name) => code`
  /** Keys share a few names of properties, which are compared far faster than they are read. */
  const ${name} = (name: string): number => {
    const slot = (name.length * 7 + name.charCodeAt(0)) & 63;
    if (${recentNames}[slot] !== name) {
      ${recentNames}[slot] = name;
      ${recentNameHashes}[slot] = ${mixText(false)}(${moduleSeeding.seed}, ${moduleSeeding.seed}, name);
    }
    return ${recentNameHashes}[slot] ?? 0;
  };`,
);

/** Folds in a sum, which does not mind the order. Each name is mixed with its value first, so swapped values differ. */
function mixProperties(
  { seed, isLocal }: { readonly seed: Code; readonly isLocal: boolean },
  owner: Code,
  variable: string,
  feedValue: Code,
): Code {
  const property = propertyCalled(variable);
  const [start, sum] = [identifier(`${variable}Start`), identifier(`${variable}Sum`)];
  // Any other hash is stored, or is shared with threads that have another module seed.
  const withName = isLocal
    ? code`${mix}(${start}, ${seed}, ${hashName}(${property.name}))`
    : code`${mixText(false)}(${start}, ${seed}, ${property.name})`;
  return code`
    const ${start} = ${HASH};
    let ${sum} = 0;
    ${eachProperty(
      owner,
      property,
      code`
        ${HASH} = ${withName};
        ${feedValue}
        ${sum} = (${sum} + ${finishHash}(${HASH})) | 0;`,
    )}
    ${HASH} = ${mix}(${start}, ${seed}, ${sum});`;
}

const mixJson = (isLocal: boolean): Code =>
  helper(
    "mixJson",
    (name) => code`
  /** A string starts with its length, and anything else with a negative number for its kind. */
  const ${name} = (hash: number, seed: number, value: ${runtime("values/json", "Json")}): number => {
    if (typeof value === "string") return ${mixText(false)}(hash, seed, value);
    if (typeof value === "number")
      return (value | 0) === value
        ? ${mixed(code`value`, mixed(code`-1`))}
        : ${mixing("mixFloat64")}(${mixed(code`-2`)}, seed, value);
    if (typeof value === "boolean" || value === null) return ${mixed(code`value === null ? -3 : value ? -4 : -5`)};
    if (Array.isArray(value)) {
      const { length } = value;
      hash = ${mixed(code`-7 - length`)};
      for (let at = 0; at < length; at++) hash = ${name}(hash, seed, value[at] ?? null);
      return hash;
    }
    hash = ${mixed(code`-6`)};
    ${mixProperties({ seed: code`seed`, isLocal }, code`value`, "item", code`hash = ${name}(hash, seed, item);`)}
    return hash;
  };`,
  );

/** Nobody can choose the keys of a constant table, so any seed with mixed bits will do there. */
const seedOf = (seeding?: Seeding): Code => seeding?.seed ?? code`0x2545f491`;

/** A statement that has the helper `step` fold `values` into the variable `hash`. */
export const folding = (
  seeding: Seeding | undefined,
  step: Code,
  ...values: readonly Code[]
): Code => code`${HASH} = ${step}(${join([HASH, seedOf(seeding), ...values])});`;

/** Folds into the variable `hash`. */
export const mixingSink = (seeding?: Seeding): Sink => ({
  seeding,
  properties: (...rest) =>
    mixProperties({ seed: seedOf(seeding), isLocal: seeding === moduleSeeding }, ...rest),
  json: (value) => folding(seeding, mixJson(seeding === moduleSeeding), value),
  integer: (value) => folding(seeding, mix, value),
  float: (value, bytes) =>
    folding(seeding, mixing(bytes === 4 ? "mixFloat32" : "mixFloat64"), value),
  bigint: (value) => folding(seeding, mixing("mixBigInt"), value),
  text: (value, foldAscii = false, kind) => folding(seeding, mixText(foldAscii, kind), value),
  bytes: (value) => folding(seeding, mixing("mixBytes"), value),
  span: (...parts) => folding(seeding, mixing("mixSpan"), ...parts),
  anything: (value) => folding(seeding, mixAnything, value),
});
