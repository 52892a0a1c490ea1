import { cast } from "../../code/casts.ts";
import { type Code, code, nth } from "../../code/code.ts";
import { helper, setup } from "../../code/declarations.ts";
import { SOURCE } from "../../code/locals.ts";
import { literal, quote } from "../../code/text.ts";
import type { Rule } from "../../helpers/errors.ts";
import type { TypeOf } from "../../plan/index.ts";
import { bytesOf, narrowestUnsigned } from "../../plan/numbers.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { integerDomain } from "./domain.ts";
import { guard, input, integerRelation, numberLayout } from "./leaf.ts";
const MEMBERS_IN_A_MESSAGE = 8;

/** A longer `switch` is slow to run, and very slow to compile. */
const MOST_CASES = 32;

export function memberRule(name: string, members: readonly (string | number)[]): Rule {
  const shown = members
    .slice(0, MEMBERS_IN_A_MESSAGE)
    .map((member) => (typeof member === "string" ? quote(member) : member));
  return {
    name,
    mustBe: `one of ${shown.join(", ")}${members.length > shown.length ? ", …" : ""}`,
    rightType: typeof members[0] === "string" ? "string" : "number",
  };
}

export function enumShape({ members }: TypeOf<"enum">, site: Site): BareShape {
  const { title, type } = site;
  const kind = narrowestUnsigned(members.length - 1);

  const ordinal = {
    suffix: site.claim(`${site.suffix}Ordinal`),
    type: code`number`,
    blank: code`0`,
  };
  const list = setup(
    `membersOf${title}`,
    // The compiler would compare each item of a long typed list with every other.
    (name) =>
      members.length > MOST_CASES
        ? code`const ${name}: readonly unknown[] = ${literal(members)};`
        : code`const ${name}: readonly ${type}[] = ${literal(members)};`,
  );
  const ordinals = setup(
    `ordinalsOf${title}`,
    (name) => code`let ${name}: Map<unknown, number> | undefined;`,
  );
  const ordinalOf = helper(`ordinalOf${title}`, (name) =>
    members.length > MOST_CASES
      ? code`
    function ${name}(member: unknown): number {
      ${ordinals} ??= new Map(${list}.map((each, ordinal): [unknown, number] => [each, ordinal]));
      return ${ordinals}.get(member) ?? -1;
    }`
      : code`
    function ${name}(member: unknown): number {
      switch (member) {
        ${members.map((member, position) => code`case ${literal(member)}: return ${position};`)}
        default: return -1;
      }
    }`,
  );
  const listed = (ordinal: Code, otherwise: Code): Code => {
    const member = code`(${list}[${ordinal}] ?? ${otherwise})`;
    return members.length > MOST_CASES ? cast(member, type) : member;
  };
  const memberAt = helper(
    `memberAt${title}`,
    (name) =>
      code`const ${name} = (ordinal: number): ${type} => ${listed(code`ordinal`, literal(members[0]))};`,
  );
  const feed: BareShape["feed"] = (parts, sink) => sink.integer(nth(parts), bytesOf(kind));
  return {
    ...numberLayout(site.suffix, kind),
    ...integerRelation,
    title,
    type,
    probeType: type,
    parts: [ordinal],
    rank: (parts) => [nth(parts)],
    take: (intake) => code`
      const ${input(intake, ordinal)} = ${ordinalOf}(${input(intake, site)});
      ${guard(intake, site, code`${input(intake, ordinal)} < 0`, memberRule(title, members))}`,
    fits: (value) => code`${ordinalOf}(${value}) >= 0`,
    split: (value) => [code`${ordinalOf}(${value})`],
    build: (parts) => code`${memberAt}(${nth(parts)})`,
    domain: integerDomain(0, members.length - 1),
    feed,
    encode: feed,
    decode: (decoder) =>
      listed(decoder.number(kind), code`${SOURCE}.fail("an enum has no such member")`),
  };
}
