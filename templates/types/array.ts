import { code, nth } from "../code/code.ts";
import { identifier } from "../code/text.ts";
import { blanksOf } from "../parts.ts";
import { hasZero } from "../plan-queries.ts";
import type { TypeOf } from "../plan.ts";
import type { Cell, Lane, Shape, Site } from "../shape.ts";
import { referenceLayout } from "./leaf.ts";
import { listShape } from "./list.ts";
import { tupleShape } from "./tuple.ts";

export function arrayShape(
  { item: itemPlan, length, unrolled }: TypeOf<"array">,
  site: Site,
): Shape {
  if (unrolled)
    return tupleShape(
      Array.from({ length }, () => itemPlan),
      site,
    );

  const { item, ...list } = listShape(itemPlan, site, length);
  const blank = hasZero(itemPlan)
    ? code`Array.from({ length: ${length} }, (): ${item.type} => (${item.build(blanksOf(item), "lend")}))`
    : code`[]`;
  const shape = { ...list, parts: [{ ...nth(list.parts), blank }] };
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
      code`Array.from({ length: ${length} }, (_, ${position}): ${item.type} => (${item.build(item.load(cellsOfItem(cells)), "lend")}))`,
    ],
  };
}
