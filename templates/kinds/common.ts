import { cast } from "../code/casts.ts";
import { type Code, code, type Hole, join } from "../code/code.ts";
import {
  apiType,
  type ClassDefinition,
  exported,
  type Members,
  type Method,
  runtime,
} from "../code/declarations.ts";
import { INDEX } from "../code/locals.ts";
import { angled, THIS } from "../code/members.ts";
import { doc, identifier, literal, member, pascalCase, titleOf } from "../code/text.ts";
import { baseOf, identityMark, type Traits } from "../helpers/container-base.ts";
import { refuseAs } from "../helpers/errors.ts";
import { findTypeIn, lists, parametersOf, typesOf } from "../plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../plan/index.ts";
import { type Position, shapeOf } from "../elements/index.ts";
import type { Parts, Shape } from "../shape/index.ts";
import { parameterName, typeParametersOf } from "../elements/types/spelling.ts";
import { factsOf } from "../plan/type-facts.ts";

/** A container's class, as its own members refer to it. */
export interface Named<Plan extends ContainerPlan = ContainerPlan> {
  readonly plan: Plan;
  readonly name: string;
  /** Names the things that serve the container. */
  readonly title: string;
  /** The class as a type, with its type parameters, and as a value. */
  readonly self: Code;
  readonly selfClass: Code;
  readonly typeParameters: readonly Code[];
}

/** `selfClass` is given for a class that the schema does not name. */
export function named<Plan extends ContainerPlan>(
  plan: Plan,
  selfClass = exported(plan.name),
): Named<Plan> {
  const typeParameters = typeParametersOf(typesOf(plan));
  return {
    plan,
    name: plan.name,
    title: titleOf(plan.name),
    self: code`${selfClass}${angled(typeParameters)}`,
    selfClass,
    typeParameters,
  };
}

export const shapeIn = (
  plan: ContainerPlan,
  type: TypePlan,
  noun: Position["noun"],
  role: Position["role"],
  layout: Pick<Position, "hasArena" | "keepsForms"> = {},
): Shape => shapeOf(type, { container: plan.name, noun, role, ...layout, readonly: plan.readonly });

/** What the tools that print and compare objects are shown. */
export interface Contents extends Traits {
  size(owner: Code): Code;
  items(owner: Code): Code;
  /** What is compared, if not the items. */
  compared?(owner: Code): Code;
}

export function containerClass(
  context: Named,
  docs: string,
  contents: Contents,
  members: Members,
): ClassDefinition {
  const { plan, self } = context;
  const typeParameters = parametersOf(typesOf(plan)).map(parameterName);
  const own = code`container`;
  const shown = join([contents.size(own), contents.items(own), contents.compared?.(own)]);
  return {
    docs: plan.description ?? docs,
    typeParameters,
    baseFor: baseOf(plan, contents),
    members: [
      identityMark(plan),
      members,
      {
        name: "#contents",
        listedAs: "inspect",
        readsClock: true,
        needs: ["walks"],
        is: ["static"],
        typeParameters,
        parameters: { container: self },
        body: code`return [${shown}] as const;`,
      },
    ],
  };
}

/** The first statement of a constructor. */
export const callSuper = ({ plan, selfClass }: Named): Code =>
  code`super(${lists(plan, "inspect") && code`${selfClass}.#contents`});`;

/** Calls the class's own `method` on `this`, whatever a subclass has put in its place. */
export const callOwn = (context: Named, method: string, ...values: readonly Hole[]): Code =>
  callOwnOn(context, THIS, method, ...values);

export const callOwnOn = (
  context: Named,
  owner: Code,
  method: string,
  ...values: readonly Hole[]
): Code =>
  lists(context.plan, method)
    ? code`${context.selfClass}.prototype.${identifier(method)}.call(${join([owner, ...values])})`
    : callOn(context, owner, method, ...values);

/** Calls `method` on a container of this class, which has it in private if it is not listed. */
export const callOn = (
  { plan }: Named,
  owner: Code,
  method: string,
  ...values: readonly Hole[]
): Code => code`${owner}.${member(lists(plan, method) ? method : `#${method}`)}(${join(values)})`;

/** An exported name for a type that methods return, so that a library can declare what it passes on. */
export function publicType(
  { title, name: container }: Named,
  noun: string,
  type: Code,
  typeParameters: readonly Code[] = [],
): Code {
  const alias = apiType(
    `${title}${pascalCase(noun)}`,
    (name) => code`
    ${doc(`What \`${noun}()\` of ${container} returns.`)}
    export type ${name}${angled(typeParameters)} = ${type};`,
  );
  return code`${alias}${angled(typeParameters)}`;
}

/** The body of an `at`, which reads `position` as an array's does. `item` is given the variable `index`. */
export const atBody = (position: Code, length: Code, item: Code): Code => code`
  const whole = Math.trunc(${position}) || 0;
  const ${INDEX} = whole < 0 ? whole + ${length} : whole;
  return ${INDEX} < 0 || ${INDEX} >= ${length} ? undefined : ${item};`;

export const requireOwnKind = ({ name, selfClass }: Named): Code =>
  code`
    if (!(other instanceof ${selfClass}))
      ${refuseAs({ name: "OfThisClass", mustBe: "of this class" }, literal(`${name}: other`), code`other`)}`;

export const requireOut = (name: string): Code =>
  code`
    if (typeof out !== "object" || out === null)
      ${refuseAs({ name: "Object", mustBe: "an object" }, literal(`${name}: out`), code`out`)}`;

/** Copies a value into the parameter `out`. */
export const assignOut = (
  { assign, type }: Shape,
  parts: Parts,
  isGeneric: boolean,
): Code | undefined => assign?.(parts, isGeneric ? cast(code`out`, type) : code`out`);

const jsonReady = runtime("formats/json", "jsonReady");

/** `items` is an iterator over all that the container holds. */
export function toJSON(plan: ContainerPlan, item: Code, items: Code): Method {
  const needsConversion = findTypeIn(plan, (type) => factsOf(type).json === "converted");
  return {
    docs: "The contents as an array, for `JSON.stringify`.",
    name: "toJSON",
    needs: ["walks"],
    returns: needsConversion ? code`unknown[]` : code`${item}[]`,
    body: needsConversion
      ? code`return Array.from(${items}, ${jsonReady});`
      : code`return Array.from(${items});`,
  };
}

/** Swaps a field between `this` and `other`. */
export const exchange = (field: Code): Code =>
  code`[this.${field}, other.${field}] = [other.${field}, this.${field}];`;
