import { type Code, code, nth } from "../../code/code.ts";
import { runtimeIn } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import type { BareShape, Intake, Site } from "../../shape/index.ts";
import { inPlace } from "./in-place.ts";
import { input, referenceLayout, subjectOf } from "./leaf.ts";

const json = runtimeIn("values/json");

/** Any JSON value. As bytes, it is its text. */
export function jsonShape(site: Site): BareShape {
  const [type, copy] = [json("Json"), json("copyJson")];
  const own = { suffix: site.claim(`${site.suffix}Json`), type, blank: code`null` };
  const fits = (value: Code): Code => code`${json("isJson")}(${value}, 0)`;
  const refuse = (intake: Intake): Code =>
    code`throw ${json("notJson")}(${subjectOf(intake, site)}, ${input(intake, site)});`;
  const shape: BareShape = {
    ...referenceLayout(site.suffix, type, own.blank),
    title: "Json",
    type,
    probeType: type,
    parts: [own],
    take(intake) {
      const value = input(intake, site);
      return code`
        if (!${fits(value)}) ${intake.otherwise ?? refuse(intake)}
        const ${input(intake, own)} = ${copy}(${value});`;
    },
    fitsInPlace: fits,
    split: (value) => [value],
    build: (parts, purpose) => (purpose === "hand out" ? code`${copy}(${nth(parts)})` : nth(parts)),
    feed: (parts, sink) =>
      sink.json?.(nth(parts)) ?? sink.text(code`${json("sortedJson")}(${nth(parts)})`),
    match: (left, right) => code`${json("sameJson")}(${nth(left)}, ${nth(right)})`,
    encode: (parts, sink) => sink.text(code`JSON.stringify(${nth(parts)})`),
    decode: (decoder) => code`${json("parseJson")}(${decoder.text}, ${SOURCE})`,
  };
  return inPlace(shape, site, { copy, refuse });
}
