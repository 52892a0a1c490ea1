import { cast } from "../../code/casts.ts";
import { code, type Code } from "../../code/code.ts";
import { type Members, type Method, runtime, type Signature } from "../../code/declarations.ts";
import { BOOLEAN, THIS } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Algebra, Combination } from "../../cores/core.ts";
import { lists, mayBeUndefined } from "../../plan/queries.ts";
import { callOn, callOwn } from "../common.ts";
import { type KeyContext, TABLE, type TableContext } from "./context.ts";
import type { Listing } from "./iteration.ts";
import { allowEvictions, refuseEvictions } from "./whole-results.ts";

const SetLike = runtime("api/set-like", "SetLike");
const readSetLike = runtime("api/set-like", "readSetLike");

type Question = "isSubsetOf" | "isSupersetOf" | "isDisjointFrom";

export const COMBINATIONS: Readonly<Record<Combination, string>> = {
  union: "The elements that are in either.",
  intersection: "The elements that are in both, as this set spells them.",
  difference: "The elements that are here and not in `other`.",
  symmetricDifference: "The elements that are in one and not in the other.",
};

const QUESTIONS: Readonly<Record<Question, string>> = {
  isSubsetOf: "Whether every element is also in `other`.",
  isSupersetOf: "Whether every element of `other` is also here.",
  isDisjointFrom: "Whether no element is in both.",
};

/** A class without these takes its own kind all the same, unless it only reads. */
const isSetLike = ({ plan, isReadOnly = false }: KeyContext): boolean =>
  isReadOnly || ["size", "has", "keys"].every((name) => lists(plan, name));

const otherType = (context: KeyContext, element: Code, own: Code): Code =>
  code`${SetLike}<${element}>${!isSetLike(context) && code` | ${own}`}`;

/** The signature that the platform's `Set` has. */
export function nativeSignature({ key, plan }: KeyContext, method: Combination): Signature {
  const { result } = key.api;
  const isTop = plan.key.kind === "unknown";
  const either = isTop ? result : code`${result} | U`;
  const items = {
    union: either,
    intersection: isTop ? code`U` : code`${result} & U`,
    difference: result,
    symmetricDifference: either,
  };
  return {
    typeParameters: ["U"],
    parameters: { other: code`${SetLike}<U>` },
    returns: code`Set<${items[method]}>`,
  };
}

/** The four methods that give a set of `type`, with the bodies that `bodyOf` gives. */
export function combinations(
  context: KeyContext,
  type: Code,
  bodyOf: (method: Combination) => Code,
): Method[] {
  const { input, result } = context.key.api;
  const parameters = { other: otherType(context, input, type) };
  return (Object.keys(COMBINATIONS) as Combination[]).map((method) => {
    const own = { docs: COMBINATIONS[method], parameters, returns: type };
    // Only with the platform's signature too is the whole class assignable to `Set`.
    const overloads = [own, nativeSignature(context, method)];
    return {
      ...(context.plan.methods ? own : { overloads, parameters, returns: code`Set<${result}>` }),
      name: method,
      // A result that is a cache must be whole, and so listens for evictions.
      needs: ["walks", "evictions", ...(/difference/i.test(method) ? (["removal"] as const) : [])],
      body: bodyOf(method),
    };
  });
}

export const questions = (context: KeyContext, bodyOf: (method: Question) => Code): Method[] =>
  (Object.keys(QUESTIONS) as Question[]).map((method) => ({
    docs: QUESTIONS[method],
    name: method,
    needs: ["walks"],
    parameters: { other: otherType(context, code`unknown`, context.self) },
    returns: BOOLEAN,
    body: bodyOf(method),
  }));

/** What the steps need of the set that they run in. */
export interface Receiver {
  readonly size: Code;
  readonly elements: Code;
}

export const readOther = (context: KeyContext, element = context.key.api.input): Code =>
  code`const that = ${readSetLike}<${element}>(${literal(context.name)}, ${
    isSetLike(context)
      ? code`other`
      : code`other instanceof ${context.selfClass} ? other.#asSetLike() : other`
  });`;

/** Step for step as the language specifies them for `Set`. */
export function questionSteps(
  context: KeyContext,
  { size, elements }: Receiver,
  method: Question,
): Code {
  const has = callOwn(context, "has", code`element`);
  const steps = {
    isSubsetOf: code`
      if (${size} > that.size) return false;
      for (const element of ${elements}) if (!that.has(element)) return false;`,
    isSupersetOf: code`
      if (${size} < that.size) return false;
      for (const element of that.keys) if (!${has}) return false;`,
    isDisjointFrom: code`
      if (${size} <= that.size) {
        for (const element of ${elements}) if (that.has(element)) return false;
      } else {
        for (const element of that.keys) if (${has}) return false;
      }`,
  };
  return code`${[readOther(context), steps[method], code`return true;`]}`;
}

/** The same for the methods that fill the empty variable `result`. */
function combinationSteps(
  context: TableContext,
  { size, elements, elementsOf }: Receiver & { readonly elementsOf: Listing["items"] },
  method: Combination,
): Code {
  const has = callOwn(context, "has", code`element`);
  const [result, added, element] = [code`result`, code`added`, code`element`];
  const add = (set: Code, what = element): Code => code`${callOn(context, set, "tryAdd", what)};`;
  const remove = code`${callOn(context, result, "delete", element)};`;
  const found = callOwn(context, "find", element);
  const spelled =
    mayBeUndefined(context.plan.key) && context.typeParameters.length === 0
      ? found
      : cast(found, context.key.api.input);
  const copy = code`result.#table.copyFrom(${TABLE});`;

  const steps = {
    union: code`
      ${copy}
      for (const element of that.keys) ${add(result)}`,
    intersection: code`
      if (${size} <= that.size) {
        for (const element of ${elements}) if (that.has(element)) ${add(result)}
      } else {
        for (const element of that.keys)
          ${
            // An element may go between two calls, but cannot come back.
            context.core.purge
              ? code`{ const own = ${spelled}; if (${has}) ${add(result, code`own`)} }`
              : code`if (${has}) ${add(result, spelled)}`
          }
      }`,
    difference: code`
      ${copy}
      if (${size} <= that.size) {
        for (const element of ${elementsOf(result)}) if (that.has(element)) ${remove}
      } else {
        for (const element of that.keys) ${remove}
      }`,
    symmetricDifference: code`
      ${copy}
      // Adding comes last, so that a fixed capacity need hold only the result.
      const added = ${context.empty};
      ${context.core.inherit?.(code`added.#table`, TABLE)}
      ${refuseEvictions(context, code`added`)}
      for (const element of that.keys) {
        if (${has}) ${remove}
        else ${add(added)}
      }
      for (const element of ${elementsOf(added)}) ${add(result)}`,
  };
  return code`${[readOther(context), steps[method]]}`;
}

function sameClassAnswer({ some }: Algebra, method: Question): Code {
  const theirs = code`theirs`;
  return {
    isSubsetOf: code`${TABLE}.size <= theirs.size && !${some(TABLE, theirs, false)}`,
    isSupersetOf: code`${TABLE}.size >= theirs.size && !${some(theirs, TABLE, false)}`,
    isDisjointFrom: code`!(${TABLE}.size <= theirs.size ? ${some(TABLE, theirs, true)} : ${some(theirs, TABLE, true)})`,
  }[method];
}

export function setAlgebra(context: TableContext, elements: Listing["items"]): Members {
  const { selfClass, core } = context;
  const { algebra } = core;
  const receiver = { size: code`${TABLE}.size`, elements: elements(THIS), elementsOf: elements };
  const asked = context.plan.key.kind === "unknown" ? code`element` : code`element as never`;
  const peer = algebra && code`const theirs = ${selfClass}.#tableOf(other);`;
  return [
    combinations(
      context,
      context.self,
      (method) => code`
          const result = ${context.empty};
          ${method === "intersection" && core.inherit?.(code`result.#table`, TABLE)}
          ${refuseEvictions(context, code`result`)}
          ${
            algebra &&
            code`
            ${peer}
            if (theirs !== undefined) {
              ${algebra.combine(method, code`result.#table`, TABLE, code`theirs`)}
              return result;
            }`
          }
          ${combinationSteps(context, receiver, method)}
          ${allowEvictions(context, code`result`)}
          return result;`,
    ),
    questions(
      context,
      (method) => code`
          ${algebra && [peer, code`if (theirs !== undefined) return ${sameClassAnswer(algebra, method)};`]}
          ${questionSteps(context, receiver, method)}`,
    ),
    {
      docs: "The class lacks what makes a set-like.",
      name: "#asSetLike",
      readsClock: true,
      returns: code`${SetLike}<${context.key.inputType}>`,
      body: code`
        return {
          size: ${TABLE}.size,
          has: (element) => ${callOwn(context, "has", asked)},
          keys: () => ${elements(THIS)},
        };`,
    },
    algebra && {
      docs: "The table of a set of this very class. A subclass may have its own `has` and `keys`, and must be asked.",
      name: "#tableOf",
      is: ["static"],
      parameters: { other: code`object` },
      returns: code`${core.table} | undefined`,
      body: code`return other instanceof ${selfClass} &&
        Object.getPrototypeOf(other) === ${selfClass}.prototype &&
        #table in other ? other.#table : undefined;`,
    },
  ];
}
