import { itemOf } from "../../code/casts.ts";
import { code, type Code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { identifier } from "../../code/text.ts";
import { feedValue, rebuild, takenParts, testInPlace } from "../../shape/parts.ts";
import { findType, isExact } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Parts, Shape, Sink, Site } from "../../shape/index.ts";
import { input, referenceLayout } from "./leaf.ts";
import { checkArray } from "./tuple.ts";

/** Whether the values `left` and `right` differ. The language can say so itself of most primitives. */
export function differ(type: TypePlan, item: BareShape): Code {
  if (
    !item.fits ||
    !isExact(type) ||
    findType(type, ({ identity }) => identity?.kind === "same-value")
  )
    return code`!(${item.match(item.split(code`left`), item.split(code`right`))})`;
  return findType(type, ({ kind }) => kind === "f64")
    ? code`left !== right && !Object.is(left, right)`
    : code`left !== right`;
}

function listTest(itemPlan: TypePlan, item: Shape, site: Site): BareShape["fitsInPlace"] {
  const fits = testInPlace(item);
  if (!fits) return undefined;
  const intake = {
    variable: "items",
    subject: "",
    to: "probe",
    otherwise: code`return false;`,
  } as const;
  const test = helper(
    `is${item.title}List`,
    (name) => code`
    const ${name} = (given: unknown): boolean => {
      const items = given as unknown[];
      ${checkArray(intake, { ...site, suffix: "" }, [itemPlan])}
      for (const item of items) if (!(${fits(code`item`)})) return false;
      return true;
    };`,
  );
  return (value) => code`${test}(${value})`;
}

/** A list, or with `length` a long array. Its part is a checked copy that nobody else holds. */
export function listShape(
  itemPlan: TypePlan,
  site: Site,
  length?: number,
): BareShape & { readonly item: Shape; readonly itemSuffix: string } {
  const child = site.child(itemPlan, "Item", "[…]");
  const item = child.shape;
  const type = code`${item.type}[]`;
  const probeType = item.probeType === item.type ? type : code`${item.probeType}[]`;
  const own = { suffix: site.claim(`${site.suffix}Items`), type, probeType, blank: code`[]` };
  const each = identifier(`each${child.suffix}`);
  const forEach = (parts: Parts, sink: Sink, step: "feed" | "encode"): Code => code`
    ${length === undefined && sink.integer(code`${nth(parts)}.length`, 4)}
    for (const ${each} of ${nth(parts)}) {
      ${step === "feed" ? feedValue(item, each, sink) : item.encode(item.split(each), sink)}
    }`;
  const pairwise = (
    verb: string,
    returns: Code,
    body: (left: Parts, right: Parts) => Code,
  ): BareShape["match"] => {
    const compare = helper(
      `${verb}${item.title}Lists`,
      (name) => code`
      function ${name}(lefts: ${probeType}, rights: ${probeType}): ${returns} {
        ${body(item.split(code`left`), item.split(code`right`))}
      }`,
    );
    return (left, right) => code`${compare}(${nth(left)}, ${nth(right)})`;
  };
  const pair = code`
    const left = ${itemOf(code`lefts`, code`i`, item.probeType)};
    const right = ${itemOf(code`rights`, code`i`, item.probeType)};`;
  const { order } = item;
  return {
    ...referenceLayout(site.suffix, type, own.blank),
    item,
    itemSuffix: child.suffix,
    title: `${item.title}List`,
    type,
    probeType,
    parts: [own],
    take(intake) {
      const probing = intake.to === "probe";
      return code`
        ${checkArray(intake, site, [itemPlan], length)}
        const ${input(intake, own)}: ${probing ? probeType : type} = [];
        for (const ${input(intake, child)} of ${input(intake, site)}) {
          ${item.take(intake)}
          ${input(intake, own)}.push(${rebuild(item, takenParts(item, intake.variable), probing ? "probe" : "lend")});
        }`;
    },
    fitsInPlace: length === undefined ? listTest(itemPlan, item, site) : undefined,
    split: (value) => [value],
    build(parts, purpose) {
      if (purpose !== "hand out") return nth(parts);
      if (item.primitive || item.fits) return code`${nth(parts)}.slice()`;
      return code`${nth(parts)}.map((${each}: ${item.type}): ${item.type} => (${item.build(
        item.split(each),
        purpose,
      )}))`;
    },
    feed: (parts, sink) => forEach(parts, sink, "feed"),
    match: pairwise(
      "same",
      code`boolean`,
      () => code`
      if (lefts.length !== rights.length) return false;
      for (let i = 0; i < lefts.length; i++) {
        ${pair}
        if (${differ(itemPlan, item)}) return false;
      }
      return true;`,
    ),
    order:
      order &&
      pairwise(
        "compare",
        code`number`,
        (left, right) => code`
      for (let i = 0; i < lefts.length && i < rights.length; i++) {
        ${pair}
        const order = ${order(left, right)};
        if (order !== 0) return order;
      }
      return lefts.length - rights.length;`,
      ),
    encode: (parts, sink) => forEach(parts, sink, "encode"),
    decode: (decoder) =>
      code`Array.from({ length: ${length ?? decoder.count} }, (): ${item.type} => (${item.decode(decoder)}))`,
  };
}
