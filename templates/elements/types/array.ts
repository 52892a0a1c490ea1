import { code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { identifier } from "../../code/text.ts";
import { blanksOf } from "../../shape/parts.ts";
import { hasZero } from "../../plan/queries.ts";
import type { TypeOf } from "../../plan/index.ts";
import type { Cell, Domain, BareShape, Lane, Site } from "../../shape/index.ts";
import { MOST_ADDRESSES } from "./domain.ts";
import { referenceLayout } from "./leaf.ts";
import { listShape } from "./list.ts";
import { tupleShape } from "./tuple.ts";

function arrayDomain(item: BareShape, length: number): Domain | undefined {
  const { domain } = item;
  if (!domain || domain.count ** length > MOST_ADDRESSES) return undefined;
  const { count } = domain;
  const digit = code`(Math.floor(whole / ${count} ** (${length - 1} - place)) % ${count})`;
  const unpack = helper(
    `unpack${item.title}Array`,
    (name) => code`
    const ${name} = (whole: number): ${item.type}[] =>
      Array.from({ length: ${length} }, (_, place): ${item.type} => (${item.build(domain.unpack(digit), "lend")}));`,
  );
  return {
    count: count ** length,
    address: (parts) =>
      code`${nth(parts)}.reduce<number>((whole, item) => whole * ${count} + ${domain.address(
        item.split(code`item`),
      )}, 0)`,
    unpack: (address) => [code`${unpack}(${address})`],
  };
}

export function arrayShape(
  { item: itemPlan, length, unrolled }: TypeOf<"array">,
  site: Site,
): BareShape {
  if (unrolled)
    return tupleShape(
      Array.from({ length }, () => itemPlan),
      site,
    );

  const list = listShape(itemPlan, site, length);
  const { item } = list;
  const blank = hasZero(itemPlan)
    ? code`Array.from({ length: ${length} }, (): ${item.type} => (${item.build(blanksOf(item), "lend")}))`
    : code`[]`;
  const shape = {
    ...list,
    parts: [{ ...nth(list.parts), blank }],
    domain: arrayDomain(item, length),
  };
  const lanes = item.lanes.flatMap((lane): Lane[] =>
    lane.kind === "reference" ? [] : [{ ...lane, width: lane.width * length }],
  );
  if (lanes.length < item.lanes.length)
    return { ...shape, ...referenceLayout(site.suffix, list.type, blank) };

  const position = identifier(`at${site.claim(`${site.suffix}Position`)}`);
  const each = identifier(`each${site.claim(`${site.suffix}Element`)}`);
  const cellsOfItem = (cells: readonly Cell[]): Cell[] =>
    cells.map(({ array, index }, lane) => {
      const { width } = nth(item.lanes, lane);
      return { array, index: code`${index} + ${position}${width > 1 && code` * ${width}`}` };
    });
  return {
    ...shape,
    lanes,
    store: (cells, parts) => code`
      for (const [${position}, ${each}] of ${nth(parts)}.entries()) {
        ${item.store(cellsOfItem(cells), item.split(each))}
      }`,
    load: (cells) => [
      code`Array.from({ length: ${length} }, (_, ${position}): ${item.type} => (${item.build(
        item.load(cellsOfItem(cells)),
        "lend",
      )}))`,
    ],
  };
}
