import { code, join, nth } from "../code/code.ts";
import { helper, setup } from "../code/declarations.ts";
import { literal, pascalCase, quote } from "../code/text.ts";
import type { TypeOf } from "../plan.ts";
import type { Shape, Site } from "../shape.ts";
import { guard, input, integerRelation, numberLayout } from "./leaf.ts";
import { bytesOf, decodeNumber, narrowestUnsigned } from "./numeric-kinds.ts";

const MEMBERS_IN_A_MESSAGE = 8;

export function enumShape({ members, name: typeName }: TypeOf<"enum">, site: Site): Shape {
  const title = pascalCase(typeName ?? site.suffix) || "Enum";
  const kind = narrowestUnsigned(members.length - 1);
  const type = code`(${join(members.map(literal), " | ")})`;
  const ordinal = {
    suffix: site.claim(`${site.suffix}Ordinal`),
    type: code`number`,
    blank: code`0`,
  };
  const list = setup(
    `membersOf${title}`,
    (name) => code`const ${name} = ${literal(members)} as const;`,
  );
  const ordinalOf = helper(
    `ordinalOf${title}`,
    (name) => code`
    function ${name}(member: unknown): number {
      switch (member) {
        ${members.map((member, position) => code`case ${literal(member)}: return ${position};`)}
        default: return -1;
      }
    }`,
  );
  const shown = members
    .slice(0, MEMBERS_IN_A_MESSAGE)
    .map((member) => (typeof member === "string" ? quote(member) : member));
  const mustBe = `one of ${shown.join(", ")}${members.length > shown.length ? ", …" : ""}`;
  const rightType = typeof members[0] === "string" ? "string" : "number";
  const feed: Shape["feed"] = (parts, sink) => sink.integer(nth(parts), bytesOf(kind));
  return {
    ...numberLayout(site.suffix, kind),
    ...integerRelation,
    title,
    type,
    probeType: type,
    parts: [ordinal],
    take: (intake) => code`
      const ${input(intake, ordinal)} = ${ordinalOf}(${input(intake, site)});
      ${guard(intake, site, code`${input(intake, ordinal)} < 0`, { name: title, mustBe, rightType })}`,
    split: (value) => [code`${ordinalOf}(${value})`],
    build: (parts) => code`(${list}[${nth(parts)}] ?? ${literal(members[0])})`,
    feed,
    encode: feed,
    decode: code`(${list}[${decodeNumber(kind)}] ?? source.fail("an enum has no such member"))`,
  };
}
