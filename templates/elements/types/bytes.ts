import { code, type Code, nth } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import type { BareShape, Intake, Site } from "../../shape/index.ts";
import { checkBuffer, guard, input, referenceLayout } from "./leaf.ts";

export const isBytes = runtime("values/bytes", "isBytes");
export const holdsBytes = runtime("values/bytes", "holdsBytes");
const sameBytes = runtime("values/bytes", "sameBytes");
export const compareBytes = runtime("values/bytes", "compareBytes");
export const noBytes = runtime("values/bytes", "noBytes");

export function checkBytes(intake: Intake, site: Site, length?: number): Code {
  const value = input(intake, site);
  return code`
    ${guard(intake, site, code`!${isBytes}(${value})`, { name: "Bytes", mustBe: "a Uint8Array" })}
    ${checkBuffer(intake, site)}
    ${
      length !== undefined &&
      guard(intake, site, code`${value}.length !== ${length}`, {
        name: `${length}Bytes`,
        mustBe: `${length} bytes long`,
        rightType: "number",
        shown: code`${value}.length`,
      })
    }`;
}

/** Bytes whose part is a Uint8Array. Copies use the constructor: a Buffer's `slice` shares memory. */
export function bytesShape(site: Site, length?: number): BareShape {
  const type = code`Uint8Array`;
  const blank = length === undefined ? noBytes : code`new Uint8Array(${length})`;
  const own = { suffix: site.claim(`${site.suffix}Bytes`), type, blank };
  const feed: BareShape["feed"] = (parts, sink) => sink.bytes(nth(parts), length === undefined);
  return {
    ...referenceLayout(site.suffix, type, blank),
    title: "Bytes",
    type,
    probeType: type,
    parts: [own],
    take(intake) {
      const value = input(intake, site);
      return code`
        ${checkBytes(intake, site, length)}
        const ${input(intake, own)} =
          ${intake.to === "store" || intake.isKept ? code`new Uint8Array(${value})` : value};`;
    },
    split: (value) => [value],
    build: (parts, purpose) =>
      purpose === "hand out" ? code`new Uint8Array(${nth(parts)})` : nth(parts),
    feed,
    match: (left, right) => code`${sameBytes}(${nth(left)}, ${nth(right)})`,
    order: (left, right) => code`${compareBytes}(${nth(left)}, ${nth(right)})`,
    encode: feed,
    decode: (decoder) => decoder.bytes(length),
  };
}
