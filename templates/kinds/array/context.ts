import { type Code, code, join } from "../../code/code.ts";
import type { Parameters } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { identifier, pascalCase } from "../../code/text.ts";
import { refuseOnce } from "../../helpers/errors.ts";
import { answeringCheck, throwingCheck } from "../../shape/intakes.ts";
import { takenParts } from "../../shape/parts.ts";
import { lengthOf } from "../../plan/queries.ts";
import type { ArrayPlan } from "../../plan/index.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { type Named, named, shapeIn } from "../common.ts";

/** An array as its public methods see it, whatever keeps the elements. */
export interface ElementContext extends Named<ArrayPlan> {
  readonly element: Shape;
  readonly valueParts: Parts;
  /** Checks the variable `value`; a misfit throws. */
  readonly takeValue: Code;
  /** Checks the variable `value` for a search; a misfit runs `absent`. */
  takeLookup(absent: Code): Code;
  /** Absent when the length is chosen at run time. */
  readonly fixedLength?: number;
  lengthOf(owner: Code): Code;
  /** `index`, or one coordinate for each dimension. */
  readonly coordinates: Parameters;
  readonly coordinateList: Code;
  /** Checks the coordinates, each against its own bound. */
  readonly checkCoordinates: Code;
  /** The same, and declares the flat `index` if it is not a parameter. */
  readonly locate: Code;
}

const AXES = ["i", "j", "k", "l"];

export function elementContext(plan: ArrayPlan): ElementContext {
  const { name, dimensions } = plan;
  const element = shapeIn(plan, plan.element, "element", "value");
  const own = named(plan);
  const fixedLength = dimensions && lengthOf(dimensions);
  const length = (owner: Code): Code =>
    fixedLength === undefined ? code`${owner}.#length` : code`${fixedLength}`;
  const axes =
    dimensions && dimensions.length > 1
      ? dimensions.map((bound, axis) => ({ name: AXES[axis] ?? `axis${axis}`, bound }))
      : [{ name: "index", bound: fixedLength }];
  const checkCoordinates = code`${axes.map(({ name: axis, bound }) => {
    const coordinate = identifier(axis);
    const rule = `${name}: ${axis} must be an integer from 0 to below ${bound ?? "the length"}`;
    const isNoIndex = code`typeof ${coordinate} !== "number" || ${coordinate} >>> 0 !== ${coordinate}`;
    const refusal = refuseOnce(`${own.title}${pascalCase(axis)}`, rule, coordinate, "number");
    return code`if (${isNoIndex} || ${coordinate} >= ${bound ?? length(THIS)}) ${refusal}`;
  })}`;
  const flat = axes
    .slice(1)
    .reduce((row, axis) => code`(${row}) * ${axis.bound} + ${identifier(axis.name)}`, code`i`);
  return {
    ...own,
    element,
    valueParts: takenParts(element, "value"),
    takeValue: throwingCheck(
      element,
      { variable: "value", subject: `${name}: element`, to: "store" },
      `${own.title}Element`,
    ),
    takeLookup: answeringCheck(element, "value", `${own.title}Element`),
    fixedLength,
    lengthOf: length,
    coordinates: Object.fromEntries(axes.map((axis) => [axis.name, NUMBER])),
    coordinateList: join(axes.map((axis) => identifier(axis.name))),
    checkCoordinates,
    locate: code`
      ${checkCoordinates}
      ${axes.length > 1 && code`const ${INDEX} = ${flat};`}`,
  };
}
