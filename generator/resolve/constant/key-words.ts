import { countedFields } from "../../../templates/plan-queries.ts";
import type { TypePlan } from "../../../templates/plan.ts";
import { MOST_UNROLLED_BYTES } from "../../../templates/types/fixed-bytes.ts";
import { normalText } from "../../conformance/reference/text-relations.ts";

/** A string as its identity sees it. */
export const textOf = ({ identity }: TypePlan, text: string): string =>
  identity?.kind === "text" ? normalText(identity.steps, text) : text;

const halves = (value: bigint): number[] => [
  Number(BigInt.asIntN(32, value)),
  Number(BigInt.asIntN(32, value >> 32n)),
];

/**
 * The words that the generated code will mix into the hash of `value`, as `feed` and `mixingSink` in
 * the templates give them. Two keys have the same words exactly when they are the same key.
 */
export function wordsOf(type: TypePlan, value: unknown): number[] {
  const items = value as unknown[];
  switch (type.kind) {
    case "struct":
      return countedFields(type).flatMap((position) => {
        const field = type.fields[position];
        return field ? wordsOf(field.type, Reflect.get(value as object, field.name)) : [];
      });
    case "tuple":
      return type.items.flatMap((item, position) => wordsOf(item, items[position]));
    case "array":
      return items.flatMap((item) => wordsOf(type.item, item));
    case "list":
      return [items.length, ...items.flatMap((item) => wordsOf(type.item, item))];
    case "nullable":
      return value === null ? [0] : [1, ...wordsOf(type.item, value)];
    case "enum":
      return [type.members.indexOf(value as string)];
    case "i64":
    case "u64":
      return halves(value as bigint);
    case "i53":
    case "date":
      return halves(BigInt(Number(value)));
    case "f32":
    case "f64":
      return floatWords(type, value as number);
    case "string":
      return textWords(textOf(type, value as string));
    case "bytes":
      return byteWords(value as Uint8Array, (type.length ?? Infinity) <= MOST_UNROLLED_BYTES);
    default:
      return [Number(value) | 0];
  }
}

function floatWords({ kind, identity }: TypePlan, written: number): number[] {
  if (Number.isNaN(written)) return kind === "f32" ? [-1] : [-1, -1];
  const value = identity?.kind === "same-value" ? written : written + 0;
  return kind === "f32"
    ? [...new Int32Array(Float32Array.of(value).buffer)]
    : [...new BigInt64Array(Float64Array.of(value).buffer)].flatMap(halves);
}

const textWords = (text: string): number[] => [
  text.length,
  ...Array.from(
    { length: Math.ceil(text.length / 2) },
    (_, pair) => text.charCodeAt(pair * 2) | (text.charCodeAt(pair * 2 + 1) << 16),
  ),
];

function byteWords(bytes: Uint8Array, unrolled: boolean): number[] {
  const words: number[] = [];
  if (unrolled) {
    for (let at = 0; at < bytes.length; at += 4) {
      const word = bytes.subarray(at, at + 4).reduceRight((sum, byte) => (sum << 8) | byte, 0);
      words.push(...(bytes.length - at === 3 ? [word, word >> 16] : [word]));
    }
    return words;
  }
  let word = 0;
  for (const [at, byte] of bytes.entries()) {
    word = (word << 8) | byte;
    if (at % 4 === 3) words.push(word);
  }
  return [bytes.length, ...words, word];
}
