import { code, type Code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { numericItemsOf } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Intake, Shape, Site } from "../../shape/index.ts";
import { checkBuffer, guard, input } from "./leaf.ts";
import { product } from "./product.ts";

const isArray = runtime("values/checks", "isArray");

export const isAnyArray = runtime("values/checks", "isAnyArray");

export function checkArray(
  intake: Intake,
  site: Site,
  items: readonly TypePlan[],
  length?: number,
): Code {
  const value = input(intake, site);
  const takesTyped = numericItemsOf({ kind: "tuple", items }) !== undefined;
  return code`
    ${guard(intake, site, code`!${takesTyped ? isAnyArray : isArray}(${value})`, {
      name: "Array",
      mustBe: "an array",
    })}
    ${takesTyped && checkBuffer(intake, site)}
    ${
      length !== undefined &&
      guard(intake, site, code`${value}.length !== ${length}`, {
        name: `ArrayOf${length}`,
        mustBe: `an array of ${length}`,
        rightType: "number",
        shown: code`${value}.length`,
      })
    }`;
}

export function tupleShape(items: readonly TypePlan[], site: Site): BareShape {
  const whole = product(
    items.map((item, position) => ({
      ...site.child(item, String(position), `[${position}]`),
      select: (owner) => code`${owner}[${position}]`,
    })),
  );
  const each = (pick: (shape: Shape) => Code): Code =>
    code`[${join(whole.factors.map(({ shape }) => pick(shape)))}]`;
  const { type } = site;
  return {
    ...whole,
    title: site.title,
    type,
    probeType: whole.partial ? each((shape) => shape.probeType) : type,
    take: (intake) => code`
      ${checkArray(intake, site, items, items.length)}
      ${whole.takeFactors(intake, input(intake, site))}`,
    build: (parts, purpose) =>
      code`[${join(whole.factors.map(({ shape, partsIn }) => shape.build(partsIn(parts), purpose)))}]`,
    decode: (decoder) => each((shape) => shape.decode(decoder)),
  };
}
