import { code, nth } from "../../code/code.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { at, guard, input, primitive } from "./leaf.ts";

const feed: BareShape["feed"] = (parts, sink) => sink.integer(code`${nth(parts)} ? 1 : 0`, 1);

export const boolShape = (site: Site): BareShape => ({
  ...primitive(site, code`boolean`, code`false`),
  title: "Boolean",
  rank: (parts) => [code`Number(${nth(parts)})`],
  domain: {
    count: 2,
    address: (parts) => code`Number(${nth(parts)})`,
    unpack: (address) => [code`(${address} === 1)`],
  },
  fits: (value) => code`typeof ${value} === "boolean"`,
  take: (intake) =>
    guard(intake, site, code`typeof ${input(intake, site)} !== "boolean"`, {
      name: "Boolean",
      mustBe: "a boolean",
    }),
  lanes: [{ suffix: site.suffix, kind: "u8", width: 1 }],
  store: (cells, parts) => code`${at(nth(cells))} = Number(${nth(parts)});`,
  load: (cells) => [code`(${at(nth(cells))} === 1)`],
  feed,
  match: (left, right) => code`${nth(left)} === ${nth(right)}`,
  order: (left, right) => code`(Number(${nth(left)}) - Number(${nth(right)}))`,
  encode: feed,
  decode: (decoder) => decoder.flag,
});
