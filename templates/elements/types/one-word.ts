import { type Code, code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import { nameAllocator } from "../../code/text.ts";
import { partsOf } from "../../shape/parts.ts";
import type { Domain, Parts, Shape } from "../../shape/index.ts";
import { input, integerRelation, numberLayout } from "./leaf.ts";

/** A key whose only part is its address, so that it is hashed, compared and stored as one word. */
export function oneWordShape(shape: Shape, domain: Domain): Shape {
  const suffix = nameAllocator(shape.parts.map((part) => part.suffix))("Address");
  const isWide = domain.count > 2 ** 31;
  const pack = (parts: Parts): Code => code`(${domain.address(parts)} | 0)`;
  const unpack = (parts: Parts): Code[] =>
    domain.unpack(isWide ? code`(${nth(parts)} >>> 0)` : nth(parts));
  const build = helper(
    `unpack${shape.title}`,
    (name) => code`
    const ${name} = (address: number): ${shape.type} => (${shape.build(unpack([code`address`]), "hand out")});`,
  );
  return {
    ...shape,
    ...numberLayout("", "i32"),
    ...integerRelation,
    primitive: false,
    factors: undefined,
    parts: [{ suffix, type: NUMBER, blank: code`0` }],
    take: (intake) => code`
      ${shape.take(intake)}
      const ${input(intake, { suffix })} = ${pack(partsOf(shape, intake.variable))};`,
    split: (value) => [pack(shape.split(value))],
    build: (parts) => code`${build}(${nth(parts)})`,
    normalized: undefined,
    feed: (parts, sink) => sink.integer(nth(parts), 4),
    encode: (parts, sink) => shape.encode(unpack(parts), sink),
    domain: { count: domain.count, address: (parts) => nth(parts), unpack: (address) => [address] },
  };
}
