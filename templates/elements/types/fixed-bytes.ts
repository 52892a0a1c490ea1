import { code, type Code, join, nth } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { identifier } from "../../code/text.ts";
import type { BareShape, Parts, Site } from "../../shape/index.ts";
import { bytesShape, checkBytes, holdsBytes } from "./bytes.ts";
import { input } from "./leaf.ts";
import { words } from "./words.ts";

/** Up to this length, a key is probed as words held in variables. */
export const MOST_UNROLLED_BYTES = 32;

export function fixedBytesShape(length: number, site: Site): BareShape {
  const whole = bytesShape(site, length);
  if (site.role === "key" && length <= MOST_UNROLLED_BYTES) return asWords(whole, length, site);
  return {
    ...whole,
    lanes: [{ suffix: site.suffix, kind: "u8", width: length }],
    store: (cells, parts) => code`${nth(cells).array}.set(${nth(parts)}, ${nth(cells).index});`,
    load(cells) {
      const { array, index } = nth(cells);
      return [code`${array}.subarray(${index}, ${index} + ${length})`];
    },
    matchStored: (cells, parts) =>
      code`${holdsBytes}(${nth(cells).array}, ${nth(cells).index}, ${nth(parts)})`,
  };
}

const compareWords = runtime("values/comparing", "compareWords");

const packWord = (count: number): Code =>
  helper(
    count === 4 ? "packWord" : `pack${count}Bytes`,
    (name) => code`
    const ${name} = (bytes: Uint8Array, at: number): number => {
      return ${join(
        Array.from({ length: count }, (_, i) =>
          i === 0 ? code`(bytes[at] ?? 0)` : code`((bytes[at + ${i}] ?? 0) << ${i * 8})`,
        ),
        " | ",
      )};
    };`,
  );

function asWords(whole: BareShape, length: number, site: Site): BareShape {
  const positions = Array.from({ length: Math.ceil(length / 4) }, (_, position) => position);
  const packed = words(
    site,
    positions.map((position) => `Word${position}`),
    length,
  );
  const word = (position: number): Code => identifier(`word${position}`);
  const unpack = helper(
    `unpack${length}Bytes`,
    (name) => code`
    function ${name}(${join(positions.map((position) => code`${word(position)}: number`))}): Uint8Array {
      const bytes = new Uint8Array(${length});
      ${Array.from({ length }, (_, i) => code`bytes[${i}] = ${word(i >> 2)}${i % 4 > 0 && code` >> ${(i % 4) * 8}`};`)}
      return bytes;
    }`,
  );
  const build = (parts: Parts): Code => code`${unpack}(${join(parts)})`;
  const split = (value: Code): Code[] =>
    positions.map(
      (position) =>
        code`${packWord(Math.min(4, length - position * 4))}(${value}, ${position * 4})`,
    );
  return {
    ...whole,
    ...packed,
    take: (intake) => code`
      ${checkBytes(intake, site, length)}
      ${split(input(intake, site)).map((value, i) => code`const ${input(intake, nth(packed.parts, i))} = ${value};`)}`,
    split,
    build,
    order: (left, right) =>
      code`(${join(
        left.map((own, at) => code`${compareWords}(${own}, ${nth(right, at)})`),
        " || ",
      )})`,
  };
}
