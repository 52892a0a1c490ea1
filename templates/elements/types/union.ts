import { cast } from "../../code/casts.ts";
import { type Code, code, join, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { literal, pascalCase } from "../../code/text.ts";
import { feedValue, testInPlace } from "../../shape/parts.ts";
import { javaScriptTypeOf, numericItemsOf, tagsOf } from "../../plan/queries.ts";
import type { TypeOf } from "../../plan/index.ts";
import { bytesOf, narrowestUnsigned } from "../../plan/numbers.ts";
import type { JavaScriptType } from "../../plan/type-facts.ts";
import type { Cell, BareShape, Intake, Lane, Parts, Site } from "../../shape/index.ts";
import { blankable } from "./blankable.ts";
import { isBytes } from "./bytes.ts";
import { isDate } from "./date.ts";
import { memberRule } from "./enum.ts";
import { at, guard, input } from "./leaf.ts";
import { memberTitle } from "./spelling.ts";
import { isAnyArray } from "./tuple.ts";

const TESTS: Readonly<Record<JavaScriptType, Code>> = {
  number: code`typeof value === "number"`,
  bigint: code`typeof value === "bigint"`,
  string: code`typeof value === "string"`,
  boolean: code`typeof value === "boolean"`,
  Date: code`${isDate}(value)`,
  Uint8Array: code`${isBytes}(value)`,
  array: code`Array.isArray(value)`,
  object: code`typeof value === "object" && value !== null`,
};

const testOrder = (type: JavaScriptType): number => ["array", "object"].indexOf(type);

const tagIn = (tag: string): Code =>
  helper(
    `tagCalled${pascalCase(tag)}`,
    (name) =>
      code`const ${name} = (value: unknown): unknown => Reflect.get(value as object, ${literal(tag)});`,
  );

/** A function from anything to the position of its member, or -1. With a tag, it takes objects only. */
function memberFinder({ items, tag }: TypeOf<"union">, title: string): Code {
  const types = items.map((item, position) => ({
    type: javaScriptTypeOf(item) ?? "object",
    takesTyped: numericItemsOf(item) !== undefined,
    position,
  }));
  const body =
    tag === undefined
      ? // Dates, bytes and arrays are objects too, and bytes are a typed array.
        types
          .toSorted((left, right) => testOrder(left.type) - testOrder(right.type))
          .map(
            ({ type, takesTyped, position }) =>
              code`if (${takesTyped ? code`${isAnyArray}(value)` : TESTS[type]}) return ${position};`,
          )
      : code`
        switch (${tagIn(tag)}(value)) {
          ${items.map((item, position) => [
            tagsOf(item, tag).map((member) => code`case ${literal(member)}:`),
            code`return ${position};`,
          ])}
        }`;
  return helper(
    `memberOf${title}`,
    (name) => code`
    function ${name}(value: unknown): number {
      ${body}
      return -1;
    }`,
  );
}

function checkMember(
  { items, tag }: TypeOf<"union">,
  intake: Intake,
  site: Site,
  declare: Code,
  fails: Code,
): Code {
  const value = input(intake, site);
  if (tag === undefined) {
    return code`${[
      declare,
      guard(intake, site, fails, {
        name: site.title,
        mustBe: `of type ${items.map(javaScriptTypeOf).join(" or ")}`,
      }),
    ]}`;
  }
  const rule = {
    ...memberRule(
      site.title,
      items.flatMap((item) => tagsOf(item, tag)),
    ),
    shown: code`${tagIn(tag)}(${value})`,
  };
  return code`
    ${guard(intake, site, code`Object(${value}) !== ${value}`, { name: "Object", mustBe: "an object" })}
    ${declare}
    ${guard({ ...intake, orElse: undefined }, { ...site, path: `${site.path}.${tag}` }, fails, rule)}`;
}

/** Gives each member lanes of its own kind, out of as few as there can be. */
function shareLanes(members: readonly BareShape[]): { lanes: Lane[]; places: number[][] } {
  const lanes: Lane[] = [];
  const suits = (lane: Lane, wanted: Lane): boolean =>
    lane.kind === "reference" && wanted.kind === "reference"
      ? lane.type === wanted.type
      : lane.kind === wanted.kind && lane.width === wanted.width;
  const places = members.map((member) => {
    const taken: number[] = [];
    for (const wanted of member.lanes) {
      const place = lanes.findIndex(
        (lane, position) => !taken.includes(position) && suits(lane, wanted),
      );
      taken.push(place < 0 ? lanes.push(wanted) - 1 : place);
    }
    return taken;
  });
  return { lanes, places };
}

/** The member's position, then the parts of every member, which are blank for all but that one. */
export function unionShape(plan: TypeOf<"union">, site: Site): BareShape {
  const children = plan.items.map((item, position) =>
    site.child(item, item.name ?? `As${memberTitle(plan, item, position)}`, "", true),
  );
  const { lanes, places } = shareLanes(children.map(({ shape }) => shape));
  const which = { suffix: site.claim(`${site.suffix}Member`), type: NUMBER, blank: code`0` };
  const kind = narrowestUnsigned(children.length - 1);
  const memberOf = memberFinder(plan, site.title);
  let end = 1;
  const members = children.map((child, position) => {
    const range = [end, (end += child.shape.parts.length)];
    return {
      ...child,
      position,
      held: blankable(child.shape, site),
      partsIn: (parts: Parts) => parts.slice(...range),
      cellsIn: (cells: readonly Cell[]) =>
        nth(places, position).map((place) => nth(cells, place + 1)),
    };
  });
  type Member = (typeof members)[number];
  const choose = (selector: Code, pick: (member: Member) => Code): Code =>
    selector === which.blank
      ? pick(nth(members))
      : members
          .slice(0, -1)
          .reduceRight(
            (rest, member) =>
              code`(${selector} === ${member.position} ? ${pick(member)} : ${rest})`,
            pick(nth(members, members.length - 1)),
          );
  const branch = (selector: Code, run: (member: Member) => Code): Code => code`
    switch (${selector}) {
      ${members.map((member) => code`case ${member.position}: { ${[run(member), code`break;`]} }`)}
    }`;
  const spread = (selector: Code, partsOfMember: (member: Member) => Parts): Code[] => [
    selector,
    ...members.flatMap((member) =>
      partsOfMember(member).map(
        (part, i) =>
          code`(${selector} === ${member.position} ? ${part} : ${nth(member.held.parts, i).blank})`,
      ),
    ),
  ];
  const write =
    (step: "feed" | "encode"): BareShape["feed"] =>
    (parts, sink) => code`
    ${sink.integer(nth(parts), bytesOf(kind))}
    ${branch(nth(parts), ({ shape, partsIn }) => shape[step](partsIn(parts), sink))}`;
  const isOfPrimitives = members.every(({ shape }) => shape.fits);
  const fitsAny = (value: Code): Code =>
    join(
      members.map(({ shape }) => testInPlace(shape)?.(value)),
      " || ",
    );
  const isWhole = members.every(({ shape }) => shape.probeType === shape.type);
  return {
    title: site.title,
    type: site.type,
    probeType: isWhole
      ? site.type
      : code`(${join(
          members.map(({ shape }) => shape.probeType),
          " | ",
        )})`,
    parts: [which, ...members.flatMap(({ held }) => held.parts)],
    take(intake) {
      const probing = intake.to === "probe";
      const [value, selector] = [input(intake, site), input(intake, which)];
      return code`
        ${checkMember(plan, intake, site, code`const ${selector} = ${memberOf}(${value});`, code`${selector} < 0`)}
        ${members.map(({ held }) => held.declare(intake))}
        ${branch(selector, (member) => {
          const { lookupType, inputType } = member.shape;
          return code`
            const ${input(intake, member)} =
              ${members.length > 1 ? cast(value, probing ? lookupType : inputType) : value};
            ${member.held.fill(intake)}`;
        })}`;
    },
    split: (value) =>
      spread(code`${memberOf}(${value})`, ({ shape }) =>
        shape.split(members.length > 1 ? cast(value, shape.type) : value),
      ),
    normalized: (parts) => [
      nth(parts),
      ...members.flatMap(
        ({ shape, partsIn }) => shape.normalized?.(partsIn(parts)) ?? partsIn(parts),
      ),
    ],
    build: (parts, purpose) =>
      choose(nth(parts), ({ shape, partsIn }) => shape.build(partsIn(parts), purpose)),
    lanes: [{ suffix: which.suffix, kind, width: 1 }, ...lanes],
    store: (cells, parts) => code`
      ${at(nth(cells))} = ${nth(parts)};
      ${lanes.map((lane, place) => lane.kind === "reference" && code`${at(nth(cells, place + 1))} = ${lane.blank};`)}
      ${branch(nth(parts), ({ shape, cellsIn, partsIn }) => shape.store(cellsIn(cells), partsIn(parts)))}`,
    load: (cells) =>
      spread(code`(${at(nth(cells))} ?? 0)`, ({ shape, cellsIn }) => shape.load(cellsIn(cells))),
    ...(isOfPrimitives && {
      fits: fitsAny,
      feedValue: (value, sink) =>
        members
          .map(
            ({ shape, position }) =>
              code`{ ${[sink.integer(code`${position}`, 1), feedValue(shape, value, sink)]} }`,
          )
          .reduceRight((rest, own, position) => {
            const type = literal(javaScriptTypeOf(nth(plan.items, position)));
            return code`if (typeof ${value} === ${type}) ${own} else ${rest}`;
          }),
    }),
    fitsInPlace:
      !isOfPrimitives && members.every(({ shape }) => testInPlace(shape)) ? fitsAny : undefined,
    feed: write("feed"),
    encode: write("encode"),
    match: (left, right) =>
      code`${nth(left)} === ${nth(right)} && ${choose(
        nth(right),
        ({ shape, partsIn }) => code`(${shape.match(partsIn(left), partsIn(right))})`,
      )}`,
    order: members.every(({ shape }) => shape.order)
      ? (left, right) =>
          code`(${nth(left)} - ${nth(right)} || ${choose(
            nth(right),
            ({ shape, partsIn }) => code`${shape.order?.(partsIn(left), partsIn(right))}`,
          )})`
      : undefined,
    decode: (decoder) =>
      code`${helper(
        `read${site.title}`,
        (name) => code`
      function ${name}(${SOURCE}: ${decoder.type}): ${site.type} {
        switch (${decoder.number(kind)}) {
          ${members.map(({ shape, position }) => code`case ${position}: return ${shape.decode(decoder)};`)}
          default: return ${SOURCE}.fail("a union has no such member");
        }
      }`,
      )}(${SOURCE})`,
  };
}
