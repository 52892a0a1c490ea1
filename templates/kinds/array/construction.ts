import { type Code, code, join } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { getter, NUMBER, THIS } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { MOST_ENTRIES } from "../../cores/growth.ts";
import { requireCount } from "../../helpers/errors.ts";
import { findType, hasZero, isVariableWidth, parametersOf } from "../../plan/queries.ts";
import { parameterName } from "../../elements/types/spelling.ts";
import { callSuper } from "../common.ts";
import type { ArrayContext } from "./array-storage.ts";
import type { ElementContext } from "./context.ts";

/** Up to this size, `of` takes a tuple, so that the compiler counts the arguments. */
const MOST_COUNTED_ARGUMENTS = 32;

export const construction = (context: ArrayContext): Members => [
  statics(context, context.rows.bytesPerRow),
  context.fixedLength === undefined
    ? runtimeSized(context)
    : fixedConstructor(context, context.fixedLength),
  of(context),
  getter("length", "The number of elements.", NUMBER, context.lengthOf(THIS)),
];

const constant = (name: string, docs: string, returns: Code, value: Code): Method => ({
  ...getter(name, docs, returns, value),
  is: ["static", "get"],
});

/** Getters, since a static field would keep an unused class in some bundles. */
export const statics = (
  { plan, fixedLength }: ElementContext,
  bytesPerElement?: number,
): Members => [
  fixedLength !== undefined &&
    constant("size", "The number of elements.", code`${fixedLength}`, code`${fixedLength}`),
  plan.dimensions &&
    plan.dimensions.length > 1 &&
    constant(
      "dimensions",
      "The bound of each coordinate.",
      literal(plan.dimensions),
      literal(plan.dimensions),
    ),
  bytesPerElement !== undefined &&
    !findType(plan.element, isVariableWidth) &&
    constant(
      "bytesPerElement",
      "What one element takes in memory.",
      code`${bytesPerElement}`,
      code`${bytesPerElement}`,
    ),
];

const storeAt = (context: ArrayContext): Code => code`
  ${context.takeValue}
  ${context.element.store(context.cells(THIS, INDEX), context.valueParts)}`;

function fixedConstructor(context: ArrayContext, length: number): Method {
  const { name, element } = context;
  const zeroed = hasZero(context.plan.element) || length === 0;
  const values = code`Iterable<${element.api.input}>`;
  return {
    docs: zeroed
      ? "Starts with `values` at the front, and zeros after them."
      : "Takes all the values, since the element type has no zero.",
    name: "constructor",
    parameters: zeroed ? { "values?": code`${values} | null` } : { values },
    body: code`
      ${callSuper(context)}
      let index = 0;
      for (const value of values ?? []) {
        if (index === ${length}) throw new RangeError(${literal(`${name}: more than ${length} values`)});
        ${storeAt(context)}
        index++;
      }
      ${
        !zeroed &&
        code`
          if (index < ${length})
            throw new RangeError(${literal(
              `${name}: the element type has no zero, so all ${length} values are needed`,
            )});`
      }`,
  };
}

function runtimeSized(context: ArrayContext): Method {
  const { name, element } = context;
  const zeroed = hasZero(context.plan.element);
  return {
    docs: zeroed
      ? "Starts with that many zeros, or with these values."
      : "Starts with these values.",
    name: "constructor",
    parameters: {
      "source?": code`${zeroed && code`number | `}Iterable<${element.api.input}> | null`,
      "...more": code`[]`,
    },
    body: code`
      ${callSuper(context)}
      if (more.length > 0)
        throw new TypeError(${literal(
          `${name}: the constructor takes one argument. For several values, call ${name}.of`,
        )});
      if (source === undefined || source === null) return;
      if (typeof source === "number") {
        ${requireCount(`${name}: the length`, code`source`, MOST_ENTRIES)}
        ${
          zeroed
            ? code`this.#setLength(source);`
            : code`
              if (source > 0)
                throw new RangeError(${literal(`${name}: the element type has no zero, so it needs values`)});`
        }
        return;
      }
      const values: ${element.api.input}[] = [];
      for (const value of source) values.push(value);
      this.#setLength(values.length);
      for (const [index, value] of values.entries()) {
        ${storeAt(context)}
      }`,
  };
}

function of({ plan, name, self, element, fixedLength }: ArrayContext): Method {
  const counted = fixedLength !== undefined && fixedLength <= MOST_COUNTED_ARGUMENTS;
  return {
    docs: "An array of exactly these values.",
    name: "of",
    is: ["static"],
    typeParameters: parametersOf([plan.element]).map(parameterName),
    parameters: {
      "...values": counted
        ? code`[${join(Array.from({ length: fixedLength }, () => element.api.input))}]`
        : code`${element.api.input}[]`,
    },
    returns: self,
    body: code`
      ${
        fixedLength !== undefined &&
        code`
          if (values.length !== ${fixedLength})
            throw new RangeError(${literal(`${name}.of takes exactly ${fixedLength} values`)});`
      }
      return new ${self}(values);`,
  };
}
