import { cast, isNarrowable } from "../../code/casts.ts";
import { code, type Code, nth } from "../../code/code.ts";
import { identifier, pascalCase } from "../../code/text.ts";
import { feedValue, matchStored } from "../../shape/parts.ts";
import type { TypeOf } from "../../plan/index.ts";
import type { BareShape, Parts, Sink, Site } from "../../shape/index.ts";
import { blankable } from "./blankable.ts";
import { at, input } from "./leaf.ts";

/** A nullable or an optional: a flag, then the parts of the item, which are blank when there is none. */
export function maybeShape(plan: TypeOf<"nullable" | "optional">, site: Site): BareShape {
  const item = site.child(plan.item, "", "").shape;
  const { type } = site;
  const absence = plan.kind === "nullable" ? "null" : "undefined";
  const none = identifier(absence);
  const present = {
    suffix: site.claim(`${site.suffix}Present`),
    type: code`boolean`,
    blank: code`false`,
  };
  const held = blankable(item, site);
  const flagged = (parts: Parts, sink: Sink, step: "feed" | "encode"): Code => code`
    ${sink.integer(code`${nth(parts)} ? 1 : 0`, 1)}
    if (${nth(parts)}) {
      ${item[step](parts.slice(1), sink)}
    }`;
  const { order, domain, rank, fits, fitsInPlace } = item;
  return {
    rank: rank && ((parts) => [code`Number(${nth(parts)})`, ...rank(parts.slice(1))]),
    title: `${pascalCase(plan.kind)}${item.title}`,
    domain: domain && {
      count: domain.count + 1,
      address: (parts) => code`(${nth(parts)} ? ${domain.address(parts.slice(1))} + 1 : 0)`,
      unpack: (address) => [
        code`(${address} > 0)`,
        ...domain.unpack(code`Math.max(${address} - 1, 0)`),
      ],
    },
    type,
    probeType: item.probeType === item.type ? type : code`(${item.probeType} | ${none})`,
    parts: [present, ...held.parts],
    take: (intake) => code`
      const ${input(intake, present)} = ${input(intake, site)} !== ${none};
      ${held.declare(intake)}
      if (${input(intake, site)} !== ${none}) {
        ${held.fill({
          ...intake,
          orElse: {
            suffix: site.suffix,
            text: `${intake.orElse?.suffix === site.suffix ? intake.orElse.text : ""} or ${absence}`,
          },
        })}
      }`,
    split: (value) => [
      code`(${value} !== ${none})`,
      ...item
        .split(isNarrowable(value) ? value : cast(value, item.type))
        .map((part, i) => code`(${value} === ${none} ? ${nth(item.parts, i).blank} : ${part})`),
    ],
    normalized: (parts) => [nth(parts), ...(item.normalized?.(parts.slice(1)) ?? parts.slice(1))],
    build: (parts, purpose) =>
      nth(parts) === present.blank
        ? none
        : code`(${nth(parts)} ? ${item.build(parts.slice(1), purpose)} : ${none})`,
    lanes: [{ suffix: present.suffix, kind: "u8", width: 1 }, ...item.lanes],
    store: (cells, parts) => code`
      ${at(nth(cells))} = Number(${nth(parts)});
      ${item.store(cells.slice(1), parts.slice(1))}`,
    load: (cells) => [code`(${at(nth(cells))} === 1)`, ...item.load(cells.slice(1))],
    fits: fits && ((value) => code`${value} === ${none} || ${fits(value)}`),
    fitsInPlace: fitsInPlace && ((value) => code`${value} === ${none} || ${fitsInPlace(value)}`),
    feed: (parts, sink) => flagged(parts, sink, "feed"),
    feedValue:
      fits &&
      ((value, sink) => code`
        ${sink.integer(code`${value} === ${none} ? 0 : 1`, 1)}
        if (${value} !== ${none}) {
          ${feedValue(item, value, sink)}
        }`),
    match: (left, right) =>
      code`${nth(left)} === ${nth(right)} && (!${nth(right)} || (${item.match(left.slice(1), right.slice(1))}))`,
    matchValue: (value, parts) =>
      code`${value} === ${none} ? !${nth(parts)} : ${nth(parts)} && ${
        item.matchValue
          ? code`(${item.matchValue(value, parts.slice(1))})`
          : item.match(item.split(value), parts.slice(1))
      }`,
    matchStored: (cells, parts) =>
      code`(${at(nth(cells))} === 1) === ${nth(parts)} && (!${nth(parts)} || (${matchStored(
        item,
        cells.slice(1),
        parts.slice(1),
      )}))`,
    order:
      order &&
      ((left, right) =>
        code`(${nth(left)} && ${nth(right)} ? ${order(
          left.slice(1),
          right.slice(1),
        )} : Number(${nth(left)}) - Number(${nth(right)}))`),
    encode: (parts, sink) => flagged(parts, sink, "encode"),
    decode: (decoder) => code`(${decoder.flag} ? ${item.decode(decoder)} : ${none})`,
  };
}
