import { code, type Code, join } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { HASH } from "../../code/locals.ts";
import { identifier } from "../../code/text.ts";
import { folded } from "../../helpers/ascii.ts";
import {
  highWordAt,
  positiveZero,
  scratchFloat32,
  scratchFloat64,
  scratchWords,
} from "../../helpers/bits.ts";
import { eachProperty, propertyCalled } from "../../helpers/properties.ts";
import { objectId } from "../../helpers/references.ts";
import { WHOLE_STRING } from "../../helpers/utf8.ts";
import type { Seeding, Sink, TextKind } from "../../shape/index.ts";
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

/** Folds in a sum, which does not mind the order. Each name is mixed with its value first, so swapped values differ. */
function mixProperties(owner: Code, variable: string, feedValue: Code): Code {
  const property = propertyCalled(variable);
  const [start, sum] = [identifier(`${variable}Start`), identifier(`${variable}Sum`)];
  return code`
    const ${start} = ${HASH};
    let ${sum} = 0;
    ${eachProperty(
      owner,
      property,
      code`
        ${HASH} = ${start};
        ${HASH} = ${mixText(false)}(${HASH}, ${property.name});
        ${feedValue}
        ${sum} = (${sum} + ${finishHash}(${HASH})) | 0;`,
    )}
    ${HASH} = ${mix}(${start}, ${sum});`;
}

const mixJson = helper(
  "mixJson",
  (name) => code`
  /** A string starts with its length, and anything else with a negative number for its kind. */
  const ${name} = (hash: number, value: ${runtime("values/json", "Json")}): number => {
    if (typeof value === "string") return ${mixText(false)}(hash, value);
    if (typeof value === "number")
      return (value | 0) === value ? ${mix}(${mix}(hash, -1), value) : ${mixFloat(8)}(${mix}(hash, -2), value);
    if (typeof value === "boolean" || value === null) return ${mix}(hash, value === null ? -3 : value ? -4 : -5);
    if (Array.isArray(value)) {
      const { length } = value;
      hash = ${mix}(hash, -7 - length);
      for (let at = 0; at < length; at++) hash = ${name}(hash, value[at] ?? null);
      return hash;
    }
    hash = ${mix}(hash, -6);
    ${mixProperties(code`value`, "item", code`hash = ${name}(hash, item);`)}
    return hash;
  };`,
);

/** Folds into the variable `hash`. */
export const mixingSink = (seeding?: Seeding): Sink => ({
  seeding,
  properties: mixProperties,
  json: (value) => code`${HASH} = ${mixJson}(${HASH}, ${value});`,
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
