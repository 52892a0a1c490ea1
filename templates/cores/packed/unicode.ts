import { code, join } from "../../code/code.ts";
import { helper, type Method, runtimeIn } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import { VOID } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import type { ReadOnlySpec } from "../core.ts";
import { imageDecoder } from "./codec.ts";

const alphabets = runtimeIn("image/alphabet");

/** Throws if this engine gives a key another normal form than the image holds, if any key could have one. */
export function checkForms({ name, title, key }: ReadOnlySpec): Method | undefined {
  const fields: string[] = [];
  const alphabetOf = (field: string): number =>
    fields.includes(field) ? fields.indexOf(field) : fields.push(field) - 1;
  const decoded = key.decode({
    ...imageDecoder,
    text: code`${alphabets("skipText")}(${SOURCE})`,
    unicodeText: (field) => code`${identifier(`alphabet${alphabetOf(field)}`)}.read(${SOURCE})`,
  });
  if (fields.length === 0) return undefined;
  const all = fields.map((_, at) => identifier(`alphabet${at}`));
  const survey = helper(
    `survey${title}Key`,
    (own) => code`
    const ${own} = (${SOURCE}: ${imageDecoder.type}, ${join(
      all.map((each) => code`${each}: ${alphabets("Alphabet")}`),
    )}): unknown => (${decoded});`,
  );
  const otherUnicode =
    `${name}: the image was packed under another version of Unicode, ` +
    "which normalizes one of its keys differently";
  return {
    docs: "Looks up each key that has a character which no earlier one has.",
    name: "checkForms",
    returns: VOID,
    body: code`
      ${all.map((each) => code`const ${each} = new ${alphabets("Alphabet")}();`)}
      for (let index = 0, known = 0; index < this.size; index++) {
        const row = this.image.recordAt(index);
        ${survey}(this.image.atKey(row), ${join(all)});
        const met = ${join(
          all.map((each) => code`${each}.size`),
          " + ",
        )};
        if (met > known && this.rowOf(this.keyAt(row)) !== row) throw new RangeError(${literal(otherUnicode)});
        known = met;
      }`,
  };
}
