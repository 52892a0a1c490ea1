import { type Code, code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { lowerAscii, sameIgnoringAsciiCase } from "../../helpers/ascii.ts";
import { decodeUtf8, encodeUtf8, fitsUtf8 } from "../../helpers/utf8.ts";
import { narrowestUnsigned } from "../../plan/numbers.ts";
import type { Cell, BareShape, Site } from "../../shape/index.ts";
import { at, guard, input } from "./leaf.ts";
import { stringShape } from "./string.ts";

const holdsText = (foldAscii: boolean): Code =>
  helper(foldAscii ? "holdsFoldedText" : "holdsText", (name) => {
    const decoded = code`${decodeUtf8}(bytes, start, length)`;
    const stored = code`bytes[start + i]`;
    return code`
      /** Whether the stored UTF-8 spells \`text\`. ASCII is compared in place. */
      function ${name}(bytes: Uint8Array, start: number, length: number, text: string): boolean {
        if (text.length > length) return false;
        for (let i = 0; i < text.length; i++) {
          const unit = text.charCodeAt(i);
          if (unit >= 0x80)
            return ${foldAscii ? code`${sameIgnoringAsciiCase}(${decoded}, text)` : code`${decoded} === text`};
          if (${foldAscii ? code`${lowerAscii}(${stored} ?? 0) !== ${lowerAscii}(unit)` : code`${stored} !== unit`})
            return false;
        }
        return text.length === length;
      }`;
  });

const stored = (cells: readonly Cell[]): Code =>
  code`${nth(cells).array}, ${nth(cells).index}, ${at(nth(cells, 1))} ?? 0`;

export const inlineStringShape = (maxBytes: number, site: Site): BareShape => ({
  ...stringShape(site),
  fits: undefined,
  take(intake) {
    const value = input(intake, site);
    const fails = code`typeof ${value} !== "string" || !${fitsUtf8}(${value}, ${maxBytes})`;
    return guard(intake, site, fails, {
      name: `StringOf${maxBytes}`,
      mustBe: `a string of at most ${maxBytes} UTF-8 bytes with no lone surrogate`,
      rightType: "string",
    });
  },
  lanes: [
    { suffix: site.suffix, kind: "u8", width: maxBytes },
    { suffix: site.claim(`${site.suffix}Length`), kind: narrowestUnsigned(maxBytes), width: 1 },
  ],
  store: (cells, parts) =>
    code`${at(nth(cells, 1))} = ${encodeUtf8}(${nth(cells).array}, ${nth(cells).index}, ${nth(parts)});`,
  load: (cells) => [code`${decodeUtf8}(${stored(cells)})`],
  matchStored: (cells, parts, foldAscii = false) =>
    code`${holdsText(foldAscii)}(${stored(cells)}, ${nth(parts)})`,
});
