import { itemOf } from "../../code/casts.ts";
import { type Code, code, join, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { identifier } from "../../code/text.ts";
import { counted, takenParts } from "../../shape/parts.ts";
import { countedChildrenOf, findType } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, NormalForm, Parts, Site } from "../../shape/index.ts";
import { input, referenceLayout } from "../types/leaf.ts";

// A tree compares a key many times, so it works out the key's normal form once and stores that too.

export const holdsNormalForm = (type: TypePlan): boolean =>
  findType(
    type,
    ({ identity }) => identity?.kind === "text" || identity?.kind === "canonical",
    countedChildrenOf,
  ) !== undefined;

/** The normal form becomes the first part, and the only one that counts. */
export function withKeptForm(shape: BareShape, normal: NormalForm, site: Site): BareShape {
  const { type, blank } = normal;
  const form = { suffix: site.claim(`${site.suffix}Form`), type, blank, isForm: true };
  const layout = referenceLayout(form.suffix, type, blank);
  const own = <Item>(all: readonly Item[]): readonly Item[] => all.slice(1);
  return {
    title: shape.title,
    type: shape.type,
    probeType: shape.probeType,
    decode: shape.decode,
    parts: [form, ...shape.parts.map((part) => ({ ...part, ignored: true }))],
    lanes: [...layout.lanes, ...shape.lanes],
    take: (intake) => code`
      ${shape.take(intake)}
      const ${input(intake, form)} = ${normal.of(takenParts(shape, intake.variable))};`,
    split: (value) => [normal.of(shape.split(value)), ...shape.split(value)],
    build: (parts, purpose) => shape.build(own(parts), purpose),
    normalized: (parts) => [nth(parts), ...(shape.normalized?.(own(parts)) ?? own(parts))],
    store: (cells, parts) =>
      code`${[layout.store(cells, parts), shape.store(own(cells), own(parts))]}`,
    load: (cells) => [...layout.load(cells), ...shape.load(own(cells))],
    encode: (parts, sink) => shape.encode(own(parts), sink),
    feed: (parts, sink) => shape.feed(own(parts), sink),
    match: (left, right) => code`${normal.order(left, right)} === 0`,
    order: normal.order,
  };
}

/** For a list or a long array: the parts that count of each item, where `item` keeps its own forms. */
export function formOfItems(item: BareShape, isUnordered: boolean): NormalForm {
  const kept = item.parts.filter(({ ignored }) => !ignored);
  const isSingle = kept.length === 1;
  const whole = (parts: Parts): Code => (isSingle ? nth(parts) : code`[${join(parts)}]`);
  const itemType = code`(${whole(kept.map(({ type, probeType = type }) => probeType))})`;
  const partsIn = (form: Code): Parts =>
    item.parts.map((part) => (isSingle ? form : code`${form}[${kept.indexOf(part)}]`));
  const order = item.order?.(partsIn(code`left`), partsIn(code`right`));
  const compare = helper(
    `compare${item.title}Forms`,
    (name) => code`
    function ${name}(lefts: ${itemType}[], rights: ${itemType}[]): number {
      for (let i = 0; i < lefts.length && i < rights.length; i++) {
        const left = ${itemOf(code`lefts`, code`i`, itemType)};
        const right = ${itemOf(code`rights`, code`i`, itemType)};
        const order = ${order};
        if (order !== 0) return order;
      }
      return lefts.length - rights.length;
    }`,
  );
  const each = identifier("item");
  return {
    type: code`${itemType}[]`,
    blank: code`[]`,
    of: (parts) =>
      code`${nth(parts)}.map<${itemType}>((${each}: ${item.probeType}) => ${whole(counted(item, item.split(each)))})${
        isUnordered && code`.sort((left, right) => ${order})`
      }`,
    order: (left, right) => code`${compare}(${nth(left)}, ${nth(right)})`,
  };
}
