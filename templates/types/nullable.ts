import { code, type Code, nth } from "../code/code.ts";
import { matchStored, partsOf } from "../parts.ts";
import type { TypeOf } from "../plan.ts";
import { readFlag } from "../runtime/byte-source.ts";
import type { Parts, Shape, Sink, Site } from "../shape.ts";
import { at, input } from "./leaf.ts";

/** A flag, then the parts of the item, which are blank when the value is null. */
export function nullableShape(plan: TypeOf<"nullable">, site: Site): Shape {
  const item = site.child(plan.item, "", "").shape;
  const type = code`(${item.type} | null)`;
  const present = {
    suffix: site.claim(`${site.suffix}Present`),
    type: code`boolean`,
    blank: code`false`,
  };
  const itemParts = item.parts.map((part) => ({
    ...part,
    suffix: site.claim(`${part.suffix}OrBlank`),
  }));
  const flagged = (parts: Parts, sink: Sink, step: "feed" | "encode"): Code => code`
    ${sink.integer(code`${nth(parts)} ? 1 : 0`, 1)}
    if (${nth(parts)}) {
      ${item[step](parts.slice(1), sink)}
    }`;
  const { order } = item;
  return {
    title: `Nullable${item.title}`,
    type,
    probeType: item.probeType === item.type ? type : code`(${item.probeType} | null)`,
    parts: [present, ...itemParts],
    take(intake) {
      const probing = intake.to === "probe";
      const taken = partsOf(item, intake.variable);
      const needed = itemParts
        .map((part, i) => ({ ...part, taken: nth(taken, i) }))
        .filter((part) => !(probing && part.ignored));
      return code`
        const ${input(intake, present)} = ${input(intake, site)} !== null;
        ${needed.map((part) => code`let ${input(intake, part)}: ${(probing && part.probeType) || part.type} = ${part.blank};`)}
        if (${input(intake, site)} !== null) {
          ${item.take(intake)}
          ${needed.map((part) => code`${input(intake, part)} = ${part.taken};`)}
        }`;
    },
    split: (value) => [
      code`(${value} !== null)`,
      ...item
        .split(value)
        .map((part, i) => code`(${value} === null ? ${nth(item.parts, i).blank} : ${part})`),
    ],
    normalized: (parts) => [nth(parts), ...(item.normalized?.(parts.slice(1)) ?? parts.slice(1))],
    build: (parts, purpose) =>
      nth(parts) === present.blank
        ? code`null`
        : code`(${nth(parts)} ? ${item.build(parts.slice(1), purpose)} : null)`,
    lanes: [{ suffix: present.suffix, kind: "u8", width: 1 }, ...item.lanes],
    store: (cells, parts) => code`
      ${at(nth(cells))} = Number(${nth(parts)});
      ${item.store(cells.slice(1), parts.slice(1))}`,
    load: (cells) => [code`(${at(nth(cells))} === 1)`, ...item.load(cells.slice(1))],
    feed: (parts, sink) => flagged(parts, sink, "feed"),
    match: (left, right) =>
      code`${nth(left)} === ${nth(right)} && (!${nth(right)} || (${item.match(left.slice(1), right.slice(1))}))`,
    matchStored: (cells, parts) =>
      code`(${at(nth(cells))} === 1) === ${nth(parts)} && (!${nth(parts)} || (${matchStored(item, cells.slice(1), parts.slice(1))}))`,
    order:
      order &&
      ((left, right) =>
        code`(${nth(left)} && ${nth(right)} ? ${order(left.slice(1), right.slice(1))} : Number(${nth(left)}) - Number(${nth(right)}))`),
    encode: (parts, sink) => flagged(parts, sink, "encode"),
    decode: code`(${readFlag}(source) ? ${item.decode} : null)`,
  };
}
