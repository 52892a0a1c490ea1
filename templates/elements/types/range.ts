import { code, nth } from "../../code/code.ts";
import type { TypeOf } from "../../plan/index.ts";
import { holderOf } from "../../plan/numbers.ts";
import type { BareShape, Site } from "../../shape/index.ts";
import { integerDomain } from "./domain.ts";
import { int53Shape } from "./int53.ts";
import { integerShape } from "./integer.ts";
import { guard, input } from "./leaf.ts";

export function rangeShape(type: TypeOf<"range">, site: Site): BareShape {
  const { least, most } = type;
  const kind = holderOf(type);
  const holder = kind === "i53" ? int53Shape(site) : integerShape({ kind }, site);
  const bounds = `${least}To${most}`.replaceAll("-", "Minus");
  const zero = Math.min(Math.max(least, 0), most);
  return {
    ...holder,
    title: `Range${bounds}`,
    parts: [{ ...nth(holder.parts), blank: code`${zero}` }],
    lanes: holder.lanes.map((lane) => (zero === 0 ? lane : { ...lane, zero })),
    domain: integerDomain(least, most),
    fits: (value) =>
      code`(typeof ${value} === "number" && Number.isInteger(${value}) && ${value} >= ${least} && ${value} <= ${most})`,
    take(intake) {
      const value = input(intake, site);
      return guard(
        intake,
        site,
        code`!Number.isInteger(${value}) || ${value} < ${least} || ${value} > ${most}`,
        {
          name: `InRange${bounds}`,
          mustBe: `an integer from ${least} to ${most}`,
          rightType: "number",
        },
      );
    },
  };
}
