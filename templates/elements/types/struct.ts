import { code, type Code, join, nth } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { fieldOf, literal, objectOf, property, propertyName } from "../../code/text.ts";
import { countedFields } from "../../plan/queries.ts";
import type { FieldPlan, TypeOf } from "../../plan/index.ts";
import type { BareShape, Parts, Site } from "../../shape/index.ts";
import { guard, input } from "./leaf.ts";
import { type PlacedFactor, product } from "./product.ts";

type PlacedField = PlacedFactor & FieldPlan;

export function structShape(plan: TypeOf<"struct">, site: Site): BareShape {
  const whole = product(
    plan.fields.map(({ name, type }) => ({
      ...site.child(type, name, `.${name}`),
      select: (owner) => fieldIn(owner, name, type.kind === "optional"),
    })),
    countedFields(plan),
  );
  const fields = whole.factors.map((factor, position): PlacedField => ({
    ...nth(plan.fields, position),
    ...factor,
  }));
  const keyFields = fields.filter(({ counts }) => counts);
  const viewed = fields.filter(({ shape }) => shape.view);
  return {
    ...whole,
    title: site.title,
    type: site.type,
    probeType: whole.partial
      ? code`{ ${keyFields.map(
          ({ name, type, shape }) =>
            code`${propertyName(name)}${type.kind === "optional" && code`?`}: ${shape.probeType};`,
        )} }`
      : site.type,
    take(intake) {
      const value = input(intake, site);
      return code`
        ${guard(intake, site, code`typeof ${value} !== "object" || ${value} === null`, {
          name: "Object",
          mustBe: "an object",
        })}
        ${whole.takeFactors(intake, value)}`;
    },
    build: (parts, purpose) =>
      objectWith(
        purpose === "probe" ? keyFields : fields,
        ({ shape, partsIn }) => shape.build(partsIn(parts), purpose),
        purpose === "probe",
      ),
    assign: (parts, target) =>
      code`${fields.map((field) => assignField(field, field.partsIn(parts), target))}`,
    decode: (decoder) => objectWith(fields, ({ shape }) => shape.decode(decoder)),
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

const fieldIfDefined = runtime("values/fields", "fieldIfDefined");

const objectWith = (
  fields: readonly PlacedField[],
  valueOf: (field: PlacedField) => Code,
  isProbe = false,
): Code =>
  code`{ ${join(
    fields.map((field) =>
      field.type.kind === "optional"
        ? code`...${fieldIfDefined}<${literal(field.name)}, ${
            isProbe ? field.shape.probeType : field.shape.type
          }>(${literal(field.name)}, ${valueOf(field)})`
        : fieldOf(field.name, valueOf(field)),
    ),
  )} }`;

const objectType = (fields: readonly (readonly [string, Code])[], modifier?: Code): Code =>
  code`{ ${join(
    fields.map(([name, type]) => code`${modifier}${propertyName(name)}: ${type}`),
    "; ",
  )} }`;

const assignOptional = runtime("values/fields", "assignOptional");

/** An optional field that the object only inherits, such as \`constructor\`, is absent. */
const optionalField = runtime("values/fields", "optionalField");

export const fieldIn = (owner: Code, name: string, isOptional: boolean): Code =>
  isOptional && name in {}
    ? code`${optionalField}(${owner}, ${literal(name)})`
    : property(owner, name);

/** A nested object that is already there is filled, so that nothing is allocated. */
function assignField({ name, type, shape }: PlacedField, parts: Parts, target: Code): Code {
  const fresh = shape.build(parts, "hand out");
  if (type.kind === "optional")
    return code`${assignOptional}(${target}, ${literal(name)}, ${fresh});`;
  if (name === "__proto__") {
    return code`Object.defineProperty(${target}, "__proto__",
      { value: ${fresh}, writable: true, enumerable: true, configurable: true });`;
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
