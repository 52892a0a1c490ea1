import { type Code, code, join, nth } from "../../code/code.ts";
import { apiType, exported, runtime, userType } from "../../code/declarations.ts";
import { angled } from "../../code/members.ts";
import { doc, identifier, literal, pascalCase, propertyName, titleOf } from "../../code/text.ts";
import {
  childrenOf,
  countedFields,
  findType,
  hasFreeProperties,
  isMaybe,
  isNumeric,
  isPartial,
  isReference,
  isSequence,
  javaScriptTypeOf,
  mayBeUndefined,
  numericItemsOf,
  parametersOf,
  tagsOf,
} from "../../plan/queries.ts";
import type { TypeOf, TypePlan } from "../../plan/index.ts";
import { factsOf } from "../../plan/type-facts.ts";

/**
 * A way to write a type: as it is stored and named, as an argument, as what a user's own type must
 * fit, as the least that a lookup needs, or deeply readonly.
 */
export type Mode = "plain" | "input" | "own" | "probe" | "frozen";

export interface Spelling {
  readonly mode: Mode;
  /** The name for a type that has none. */
  readonly hint: string;
  /** Given for a container's own key, value or element, whose made-up name is exported. */
  readonly docs?: string;
  /** What stands for a type parameter where none is in scope. */
  readonly erased?: Code;
}

const holds = (type: TypePlan, test: (inner: TypePlan) => boolean): boolean =>
  findType(type, test, (inner) => (inner.as ? [] : childrenOf(inner))) !== undefined;

/** Whether a user's own type is taken with readonly arrays too. `Frozen` would strip a class, and never end on JSON. */
const takesFrozen = (type: TypePlan): boolean =>
  findType(type, isSequence) !== undefined &&
  !findType(type, (inner) => isJson(inner) || isReference(inner));

const takesTyped = (type: TypePlan): boolean =>
  !type.as && numericItemsOf(type) !== undefined && childrenOf(type).every((item) => !item.as);

/** Whether an argument may have a typed array in it where a result has a plain one. */
const holdsTypedInput = (type: TypePlan): boolean => holds(type, takesTyped);

const isJson = ({ kind }: TypePlan): boolean => kind === "json";

/** Whether an argument may be readonly, or have undefined, where a result cannot. */
const takesMoreThanItGives = (type: TypePlan): boolean =>
  isSequence(type) || hasFreeProperties(type) || type.kind === "optional";

const isComposite = (type: TypePlan): boolean =>
  findType(
    type,
    (inner) => isSequence(inner) || hasFreeProperties(inner) || inner.kind === "struct",
  ) !== undefined;

/** Only a struct is still the user's own type once its fields are readonly. */
const isObject = (type: TypePlan): boolean =>
  type.kind === "struct" ||
  (type.kind === "union" && type.tag !== undefined) ||
  (isMaybe(type) && isObject(type.item));

const Frozen = runtime("api/typing", "Frozen");

/** The simplest mode that says the same. */
function simplest(type: TypePlan, mode: Mode): Mode {
  if (mode === "probe") return isPartial(type) ? mode : simplest(type, "input");
  if (mode === "own" && !holdsTypedInput(type) && !holds(type, isJson))
    return simplest(type, "input");
  const differs =
    mode === "input" || mode === "own"
      ? holds(type, (inner) => (inner.as ? takesFrozen(inner) : takesMoreThanItGives(inner)))
      : holds(
          type,
          (inner) => isComposite(inner) || inner.kind === "bytes" || inner.kind === "date",
        );
  return differs ? mode : "plain";
}

/** The suffix keeps a parameter from hiding a type or a global. */
export const parameterName = (parameter: string): string =>
  /^T\d*$|^[A-SV-Z]$/.test(parameter) ? parameter : `${parameter}_`;

export const typeParametersOf = (types: readonly TypePlan[]): Code[] =>
  parametersOf(types).map((parameter) => identifier(parameterName(parameter)));

const aliasName = (title: string, mode: Mode): string =>
  ({
    plain: title,
    input: `${title}Input`,
    own: `${title}Like`,
    probe: `${title}Probe`,
    frozen: `Readonly${title}`,
  })[mode];

const needsName = (type: TypePlan): boolean =>
  type.kind === "enum" || ["fields", "one"].includes(factsOf(type).holds);

export const hintFor = (type: TypePlan, hint: string): string =>
  type.name === undefined ? hint : titleOf(type.name);

/** What tells a member of a union from the others: its tag, or what it is in JavaScript. */
export const memberTitle = ({ tag }: TypeOf<"union">, item: TypePlan, position: number): string =>
  pascalCase(String(tag === undefined ? javaScriptTypeOf(item) : tagsOf(item, tag)[0])) ||
  String(position);

/** A reference to `type`. An inline struct, tuple, enum or union gets a name, so that it is spelled once. */
export function spell(type: TypePlan, spelling: Spelling): Code {
  const { docs, erased } = spelling;
  const mode = simplest(type, spelling.mode);
  const parameters = typeParametersOf([type]);
  const typeArguments = angled(parameters.map((parameter) => erased ?? parameter));
  if (type.name !== undefined && mode === "plain")
    return code`${exported(type.name)}${typeArguments}`;
  const hint = hintFor(type, spelling.hint);
  // A probe may leave out every field that has a parameter.
  const isInline = mode === "probe" && parameters.length > 0;
  if (isInline || (type.as && mode !== "probe") || !needsName(type))
    return spellOut(type, { mode, hint, erased });
  const isExported = docs !== undefined && mode === "plain";
  const alias = apiType(
    aliasName(hint, mode),
    (name) => code`
    ${isExported && doc(docs)}
    ${isExported && code`export `}type ${name}${angled(parameters)} = ${spellOut(type, { mode, hint })};`,
  );
  return code`${alias}${typeArguments}`;
}

/** The definition of `type`, whatever name it has. */
export function spellOut(type: TypePlan, { mode, hint, erased }: Spelling): Code {
  const inner = (child: TypePlan, step: string, childMode = mode): Code =>
    spell(child, { mode: childMode, hint: hint + step, erased });
  const readonly = mode !== "plain" && code`readonly `;
  if (type.as && mode !== "probe") {
    if (mode === "frozen" && isObject(type)) return code`Readonly<${userType(type.as)}>`;
    const isFrozen = (mode === "input" || mode === "own") && takesFrozen(type);
    return isFrozen ? code`${Frozen}<${userType(type.as)}>` : userType(type.as);
  }
  const typed =
    (mode === "input" || mode === "probe") &&
    takesTyped(type) &&
    code` | ${runtime("values/checks", numericItemsOf(type) === "bigint" ? "BigIntArray" : "NumberArray")}`;
  if (isNumeric(type)) return javaScriptTypeOf(type) === "bigint" ? code`bigint` : code`number`;
  switch (type.kind) {
    case "bool":
      return code`boolean`;
    case "string":
      return code`string`;
    case "date":
      return mode === "frozen" ? runtime("api/typing", "ReadonlyDate") : code`Date`;
    case "struct": {
      const fields =
        mode === "probe"
          ? countedFields(type).map((position) => nth(type.fields, position))
          : type.fields;
      const lines = fields.map(({ name, description, type: field }) => {
        const step = pascalCase(name) || "Field";
        const declaration =
          field.kind === "optional" && !field.as
            ? code`?: ${inner(field.item, step)}${mode !== "plain" && mode !== "frozen" && code` | undefined`}`
            : code`${field.kind === "optional" && code`?`}: ${inner(field, step)}`;
        return [
          mode === "plain" && description !== undefined && doc(description),
          code`${readonly}${propertyName(name)}${declaration};`,
        ];
      });
      return code`${[code`{`, lines, code`}`]}`;
    }
    case "tuple":
      return code`(${readonly}[${join(type.items.map((item, position) => inner(item, String(position))))}]${typed})`;
    case "array":
    case "list": {
      const item = inner(type.item, "Item");
      return type.kind === "array" && type.unrolled
        ? code`(${readonly}[${join(Array.from({ length: type.length }, () => item))}]${typed})`
        : code`(${readonly}${item}[]${typed})`;
    }
    case "record": {
      const item = inner(type.item, "Item");
      if (mode === "plain") return code`Record<string, ${item}>`;
      const takesUndefined = mode !== "frozen" && !mayBeUndefined(type.item);
      return code`Readonly<Record<string, ${item}${takesUndefined && code` | undefined`}>>`;
    }
    case "json":
      if (mode === "plain" || mode === "frozen")
        return runtime("values/json", mode === "plain" ? "Json" : "ReadonlyJson");
      return code`${runtime("values/json", "JsonInput")}${mode === "own" && code`<undefined>`}`;
    case "nullable":
    case "optional":
      // `unknown` has both already.
      return type.item.kind === "unknown"
        ? code`unknown`
        : code`(${inner(type.item, "")} | ${type.kind === "nullable" ? code`null` : code`undefined`})`;
    case "union":
      return code`(${join(
        type.items.map((item, position) => inner(item, `As${memberTitle(type, item, position)}`)),
        " | ",
      )})`;
    case "enum":
      return code`(${join(type.members.map(literal), " | ")})`;
    case "bytes":
      return mode === "frozen" ? runtime("api/typing", "ReadonlyBytes") : code`Uint8Array`;
    case "unknown":
      return code`unknown`;
    case "import":
      return userType(type.type);
    case "param":
      return erased ?? identifier(parameterName(type.parameter));
    case "container":
      return exported(type.container);
  }
}
