import { cast, itemOf } from "../../code/casts.ts";
import { type Code, code, join, nothing, nth } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import { BOOLEAN, NUMBER } from "../../code/members.ts";
import { identifier } from "../../code/text.ts";
import { arenaType } from "./arena.ts";
import { positiveZero } from "../../helpers/bits.ts";
import { byteDecoder } from "../../helpers/byte-source.ts";
import { partsOf, rebuild } from "../../shape/parts.ts";
import type { TypePlan } from "../../plan/index.ts";
import { holderOf } from "../../plan/numbers.ts";
import type { BareShape, Intake, NumericKind, Parts, Site } from "../../shape/index.ts";
import { checkBytes, noBytes } from "./bytes.ts";
import { at, input } from "./leaf.ts";
import { typedArray, zeroOf } from "./numeric-kinds.ts";
import { checkArray } from "./tuple.ts";

// A span is bytes, or a list of numbers, whose parts are an array, a start and an end. An argument, a slice
// and a key in its table's arena all have that form, so none is copied in order to be hashed or compared.

interface Items {
  readonly title: string;
  readonly kind: NumericKind;
  /** The type of the array, and an empty one. */
  readonly type: Code;
  readonly blank: Code;
  /** What an item of the array is stored as. */
  stored(item: Code): Code;
  same(left: Code, right: Code): Code;
  readonly order?: (left: Code, right: Code) => Code;
}

type Span = Pick<
  BareShape,
  "title" | "parts" | "lanes" | "store" | "load" | "split" | "match" | "order"
>;

const itemAt = ({ kind }: Pick<Items, "kind">, array: Code, index: Code): Code =>
  code`(${array}[${index}] ?? ${zeroOf(kind)})`;

function span(site: Site, items: Items): Span {
  const { title, kind, type } = items;
  const [left, right] = [
    itemAt(items, code`lefts`, code`leftAt + i`),
    itemAt(items, code`rights`, code`rightAt + i`),
  ];
  const pairwise = (verb: string, returns: Code, body: Code): BareShape["match"] => {
    const compare = helper(
      `${verb}${title}s`,
      (name) => code`
      const ${name} = (
        lefts: ${type}, leftAt: number, leftEnd: number, rights: ${type}, rightAt: number, rightEnd: number,
      ): ${returns} => {
        const length = leftEnd - leftAt;
        ${body}
      };`,
    );
    return (mine, theirs) => code`${compare}(${join([...mine, ...theirs])})`;
  };
  const append = helper(
    `append${title}`,
    (name) => code`
    /** Returns where the items now start. The arena has room for them. */
    const ${name} = (arena: ${arenaType(kind)}, from: ${type}, start: number, end: number): number => {
      const { items, used } = arena;
      for (let i = start; i < end; i++) items[used + i - start] = ${items.stored(itemAt(items, code`from`, code`i`))};
      arena.used += end - start;
      arena.live += end - start;
      return used;
    };`,
  );
  const claim = (name: string): string => site.claim(site.suffix + name);
  const [start, end] = [claim("Start"), claim("End")];
  return {
    title,
    parts: [
      { suffix: claim("Items"), type, blank: items.blank, opensSpan: true, isBorrowed: true },
      ...[start, end].map((suffix) => ({ suffix, type: NUMBER, blank: code`0` })),
    ],
    lanes: [
      { suffix: start, kind: "i32", width: 1, arena: kind },
      { suffix: end, kind: "i32", width: 1 },
    ],
    store: (cells, parts) => code`
      ${at(nth(cells))} = ${append}(${join([nth(cells).arena, ...parts])});
      ${at(nth(cells, 1))} = ${nth(cells).arena}.used;`,
    load: (cells) => [
      code`${nth(cells).arena}.items`,
      ...cells.map((cell) => code`(${at(cell)} ?? 0)`),
    ],
    split: (value) => [value, code`0`, code`${value}.length`],
    match: pairwise(
      "same",
      BOOLEAN,
      code`
      if (length !== rightEnd - rightAt) return false;
      for (let i = 0; i < length; i++) if (!(${items.same(left, right)})) return false;
      return true;`,
    ),
    order:
      items.order &&
      pairwise(
        "compare",
        NUMBER,
        code`
        for (let i = 0; i < length && i < rightEnd - rightAt; i++) {
          const order = ${items.order(left, right)};
          if (order !== 0) return order;
        }
        return length - (rightEnd - rightAt);`,
      ),
  };
}

const declare = ({ parts }: Span, intake: Intake, values: readonly Code[]): Code =>
  code`${values.map((value, position) => code`const ${input(intake, nth(parts, position))} = ${value};`)}`;

const declareWhole = (own: Span, intake: Intake, array: Code): Code =>
  declare(own, intake, [array, code`0`, code`${input(intake, nth(own.parts))}.length`]);

export function byteSpanShape(site: Site): BareShape {
  const type = code`Uint8Array`;
  const own = span(site, {
    title: "ByteSpan",
    kind: "u8",
    type,
    blank: noBytes,
    stored: (byte) => byte,
    same: (left, right) => code`${left} === ${right}`,
    order: (left, right) => code`${left} - ${right}`,
  });
  const feed: BareShape["feed"] = (parts, sink) =>
    sink.span(nth(parts), nth(parts, 1), nth(parts, 2));
  return {
    ...own,
    type,
    probeType: type,
    take: (intake) => code`
      ${checkBytes(intake, site)}
      ${declareWhole(own, intake, intake.isKept ? code`new Uint8Array(${input(intake, site)})` : input(intake, site))}`,
    takeSpan: (intake, ...values) => declare(own, intake, values),
    decodeSpan(variable) {
      const [items, start, end] = own.parts.map(({ suffix }) => identifier(variable + suffix));
      return code`
        const ${items} = ${SOURCE}.bytes;
        const ${start} = ${SOURCE}.take(${byteDecoder.count});
        const ${end} = ${SOURCE}.position;`;
    },
    build: (parts) => code`${runtime("values/bytes", "copyOfBytes")}(${join(parts)})`,
    feed,
    encode: feed,
    decode: (decoder) => decoder.bytes(),
  };
}

function laneKindOf(item: TypePlan): NumericKind {
  const kind = item.kind === "range" ? holderOf(item) : item.kind;
  return kind === "i53" ? "f64" : (kind as NumericKind);
}

export function numberSpanShape(itemPlan: TypePlan, site: Site): BareShape {
  const child = site.child(itemPlan, "Item", "[…]");
  const item = child.shape;
  const kind = laneKindOf(itemPlan);
  const raw = kind.endsWith("64") && kind !== "f64" ? code`bigint` : NUMBER;
  const type = code`ArrayLike<${raw}>`;
  const partsOfItem = (value: Code): Parts =>
    item.split(itemPlan.as ? cast(value, item.type) : value);
  const listType = code`${item.type}[]`;
  const { order } = item;
  const own = span(site, {
    title: `${item.title}Span`,
    kind,
    type,
    blank: code`[]`,
    // −0 is no integer of its own.
    stored: (value) =>
      kind === "f64" && itemPlan.kind !== "f64" ? code`${positiveZero}(${value})` : value,
    same: (left, right) => item.match(partsOfItem(left), partsOfItem(right)),
    order: order && ((left, right) => order(partsOfItem(left), partsOfItem(right))),
  });
  const position = identifier(`at${child.suffix}`);
  const each = (parts: Parts, body: (value: Code) => Code): Code => code`
    for (let ${position} = ${nth(parts, 1)}; ${position} < ${nth(parts, 2)}; ${position}++) {
      ${body(itemAt({ kind }, nth(parts), position))}
    }`;
  const write =
    (step: "feed" | "encode"): BareShape["feed"] =>
    (parts, sink) => code`
    ${sink.integer(code`${nth(parts, 2)} - ${nth(parts, 1)}`, 4)}
    ${each(parts, (value) => item[step](partsOfItem(value), sink))}`;
  const build = helper(
    `listOf${item.title}s`,
    (name) => code`
    function ${name}(items: ${type}, start: number, end: number): ${item.type}[] {
      const list: ${item.type}[] = [];
      ${each(
        [code`items`, code`start`, code`end`],
        (value) => code`list.push(${rebuild(item, partsOfItem(value), "lend")});`,
      )}
      return list;
    }`,
  );
  // Every item of the typed array of the same kind fits. Any other array is checked item by item.
  const needsCheck = (array: Code): Code | undefined =>
    itemPlan.kind === kind ? code`!(${array} instanceof ${typedArray(kind)})` : undefined;
  const copied = (intake: Intake, array: Code, from: Parts, isNeeded: Code | undefined): Code => {
    const [items, copy] = [input(intake, nth(own.parts)), identifier(`checked${child.suffix}`)];
    const check = code`
      const ${copy}: ${raw}[] = [];
      for (let ${position} = ${nth(from)}; ${position} < ${nth(from, 1)}; ${position}++) {
        const ${input(intake, child)} = ${itemOf(array, position, item.inputType)};
        ${item.take(intake)}
        ${copy}.push(${rebuild(item, partsOf(item, intake.variable), "lend")});
      }
      ${items} = ${copy};`;
    return code`
      let ${items}: ${type}${isNeeded && code` = ${array}`};
      ${isNeeded ? code`if (${isNeeded}) ` : nothing}{ ${check} }`;
  };
  const takeSpan: NonNullable<BareShape["takeSpan"]> = (intake, source, start, end) => {
    const [items, first, last] = own.parts.map((part) => input(intake, part));
    // Only rounding changes an item, and so needs a copy.
    if (kind === "f32")
      return code`
        ${copied(intake, source, [start, end], needsCheck(source))}
        const ${first} = ${items} === ${source} ? ${start} : 0;
        const ${last} = ${first} + ${end} - ${start};`;
    const check = code`
      for (let ${position} = ${start}; ${position} < ${end}; ${position}++) {
        const ${input(intake, child)} = ${itemOf(source, position, item.inputType)};
        ${item.take(intake)}
      }`;
    return code`
      ${needsCheck(source) ? code`if (${needsCheck(source)}) ${check}` : check}
      ${declare(own, intake, [source, start, end])}`;
  };
  return {
    ...own,
    item,
    type: listType,
    probeType: listType,
    take(intake) {
      const value = input(intake, site);
      const [items, start, end] = own.parts.map((part) => input(intake, part));
      const whole = [code`0`, code`${value}.length`] as const;
      return code`
        ${checkArray(intake, site, [itemPlan])}
        ${
          intake.isKept || kind === "f32"
            ? code`
              ${copied(intake, value, whole, intake.isKept ? undefined : needsCheck(value))}
              const ${start} = 0;
              const ${end} = ${items}.length;`
            : takeSpan(intake, value, ...whole)
        }`;
    },
    takeSpan,
    build: (parts) => code`${build}(${join(parts)})`,
    feed: write("feed"),
    encode: write("encode"),
    decode: (decoder) =>
      code`Array.from({ length: ${decoder.count} }, (): ${item.type} => (${item.decode(decoder)}))`,
  };
}
