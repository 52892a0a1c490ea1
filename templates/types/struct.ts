import { code, type Code, join, nth } from "../code/code.ts";
import { doc, objectOf, property, propertyName } from "../code/text.ts";
import { countedFields } from "../plan-queries.ts";
import type { TypeOf } from "../plan.ts";
import type { Parts, Shape, Site } from "../shape.ts";
import { guard, input } from "./leaf.ts";
import { type PlacedFactor, product } from "./product.ts";

type PlacedField = PlacedFactor & { readonly name: string; readonly description?: string };

export function structShape(plan: TypeOf<"struct">, site: Site): Shape {
  const whole = product(
    plan.fields.map(({ name, type }) => ({
      ...site.child(type, name, `.${name}`),
      select: (owner) => property(owner, name),
    })),
    countedFields(plan),
  );
  const fields = whole.factors.map((factor, position): PlacedField => ({
    ...nth(plan.fields, position),
    ...factor,
  }));
  const keyFields = fields.filter(({ counts }) => counts);
  const members = fields.map(({ name, description, shape }) => [
    description !== undefined && doc(description),
    code`${propertyName(name)}: ${shape.type};`,
  ]);
  const type = code`${[code`{`, members, code`}`]}`;
  const inline = objectType(fields.map(({ name, shape }) => [name, shape.type]));
  const viewed = fields.filter(({ shape }) => shape.view);
  return {
    ...whole,
    title: "Struct",
    type: inline,
    documentedType: type,
    probeType: whole.partial
      ? objectType(keyFields.map(({ name, shape }) => [name, shape.probeType]))
      : inline,
    take(intake) {
      const value = input(intake, site);
      return code`
        ${guard(intake, site, code`typeof ${value} !== "object" || ${value} === null`, { name: "Object", mustBe: "an object" })}
        ${whole.takeFactors(intake, value)}`;
    },
    build: (parts, purpose) =>
      objectOf(
        (purpose === "probe" ? keyFields : fields).map(({ name, shape, partsIn }) => [
          name,
          shape.build(partsIn(parts), purpose),
        ]),
      ),
    assign: (parts, target) =>
      code`${fields.map((field) => assignField(field, field.partsIn(parts), target))}`,
    decode: objectOf(fields.map(({ name, shape }) => [name, shape.decode])),
    view:
      viewed.length === 0
        ? undefined
        : (arrays) => {
            const views = viewed.flatMap(({ name, shape, lanesIn }) =>
              shape.view ? { name, ...shape.view(lanesIn(arrays)) } : [],
            );
            return {
              type: objectType(
                views.map((view) => [view.name, view.type]),
                code`readonly `,
              ),
              value: code`Object.freeze(${objectOf(views.map((view) => [view.name, view.value]))})`,
            };
          },
  };
}

const objectType = (fields: readonly (readonly [string, Code])[], modifier?: Code): Code =>
  code`{ ${join(
    fields.map(([name, type]) => code`${modifier}${propertyName(name)}: ${type}`),
    "; ",
  )} }`;

/** A nested object that is already there is filled, so that nothing is allocated. */
function assignField({ name, shape }: PlacedField, parts: Parts, target: Code): Code {
  const fresh = shape.build(parts, "hand out");
  if (name === "__proto__") {
    return code`Object.defineProperty(${target}, "__proto__", { value: ${fresh}, writable: true, enumerable: true, configurable: true });`;
  }
  const field = property(target, name);
  if (!shape.assign) return code`${field} = ${fresh};`;
  return code`
    if (typeof ${field} === "object" && ${field} !== null) {
      ${shape.assign(parts, field)}
    } else {
      ${field} = ${fresh};
    }`;
}
