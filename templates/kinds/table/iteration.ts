import { type Code, code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { NUMBER, VOID } from "../../code/members.ts";
import { pascalCase } from "../../code/text.ts";
import type { Sight, Walking } from "../../cores/core.ts";
import type { TablePlan } from "../../plan.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { iteratorClass, iteratorOf } from "../../runtime/iterators.ts";
import { toJSON } from "../common.ts";
import { type KeyParts, TABLE, type ValueParts } from "./table-parts.ts";

/** A walk over `this`, and what it stands on. */
export interface Tour<Stop extends Sight = Sight> {
  readonly type: Code;
  readonly start: Code;
  at(walk: Code): Stop;
}

const WALK = code`walk`;

export const tourOf = <Stop extends Sight>({ type, start, at }: Walking<Stop>): Tour<Stop> => ({
  type,
  start: start(TABLE),
  at,
});

/** One thing that a container can list. */
export interface Listing {
  /** The item as the API spells it, and an expression for a new iterator. */
  readonly item: Code;
  readonly items: Code;
}

/** `noun` names the iterator's class. `pick` gives a type or an expression from those of the key and the value. */
export function listing(
  { name, title, key, value }: KeyParts & Partial<ValueParts>,
  tour: Tour,
  noun: string,
  pick: (key: Code, value: Code) => Code,
): Listing {
  const { readKey, readValue } = tour.at(WALK);
  const iterator = iteratorClass(`${title}${pascalCase(noun)}`, {
    docs: `What \`${noun}()\` of ${name} returns.`,
    item: pick(key.type, value?.type ?? NUMBER),
    fields: { name: "#walk", is: ["readonly"], type: tour.type },
    parameters: { walk: tour.type },
    initialize: code`this.#walk = walk;`,
    step: code`
      const walk = this.#walk;
      const done = !walk.advance();`,
    value: pick(readKey, readValue),
  });
  return {
    item: pick(key.api.result, value?.api.result ?? NUMBER),
    items: code`new ${iterator}(${tour.start})`,
  };
}

export const iteratorMethod = (
  name: string,
  docs: string | undefined,
  { item, items }: Listing,
): Method => ({
  docs,
  name,
  returns: iteratorOf(item),
  body: code`return ${items};`,
});

/** The iterator and `toJSON`. */
export const wholeListing = (plan: TablePlan, all: Listing): Method[] => [
  iteratorMethod("[Symbol.iterator]", undefined, all),
  toJSON(plan, all.item, all.items),
];

export const pair = (first: Code, second: Code): Code => code`[${first}, ${second}]`;

/** `keys`, `values`, `entries` and `forEach`, as `Map` has them. */
export function pairIteration(parts: KeyParts & ValueParts, tour: Tour, keyTour = tour): Method[] {
  const { key, value } = parts;
  const entries = listing(parts, tour, "entries", pair);
  return [
    iteratorMethod(
      "keys",
      "Each key once.",
      listing(parts, keyTour, "keys", (first) => first),
    ),
    iteratorMethod(
      "values",
      "The values.",
      listing(parts, tour, "values", (_, second) => second),
    ),
    iteratorMethod("entries", "The `[key, value]` pairs.", entries),
    ...wholeListing(parts.plan, entries),
    forEach(
      parts,
      tour,
      code`value: ${value.api.result}, key: ${key.api.result}, map: this`,
      (stop) => code`callback(${stop.readValue}, ${stop.readKey}, this);`,
    ),
  ];
}

export const elementsOf = (parts: KeyParts, tour: Tour): Listing =>
  listing(parts, tour, "values", (element) => element);

/** The same as `Set` has them. */
export const elementIteration = (parts: KeyParts, tour: Tour, elements: Listing): Method[] => [
  iteratorMethod("values", "The elements.", elements),
  iteratorMethod("keys", "The same as `values`.", elements),
  iteratorMethod(
    "entries",
    "Each element paired with itself.",
    listing(parts, tour, "entries", (element) => pair(element, element)),
  ),
  ...wholeListing(parts.plan, elements),
  forEachElement(parts, tour),
];

export function forEachElement(parts: KeyParts, tour: Tour): Method {
  const { result } = parts.key.api;
  return forEach(
    parts,
    tour,
    code`element: ${result}, again: ${result}, set: this`,
    (stop) => code`
    const element: ${result} = ${stop.readKey};
    callback(element, element, this);`,
  );
}

export const forEach = (
  { name }: KeyParts,
  tour: Tour,
  parameters: Code,
  call: (stop: Sight) => Code,
): Method => ({
  docs: "Calls `callback` for each entry.",
  name: "forEach",
  parameters: { callback: code`(${parameters}) => void`, "thisArg?": code`unknown` },
  returns: VOID,
  body: code`
    ${requireFunction(name)}
    if (thisArg !== undefined) callback = callback.bind(thisArg);
    for (const walk = ${tour.start}; walk.advance(); ) {
      ${call(tour.at(WALK))}
    }`,
});
