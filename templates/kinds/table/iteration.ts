import { type Code, code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { angled, NUMBER, THIS, VOID } from "../../code/members.ts";
import { pascalCase } from "../../code/text.ts";
import type { Entry, Walk } from "../../cores/core.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { iteratorClass, iteratorOf } from "../../helpers/iterators.ts";
import { isExact, parametersOf, typesOf } from "../../plan/queries.ts";
import type { TablePlan } from "../../plan/index.ts";
import { parameterName, typeParametersOf } from "../../elements/types/spelling.ts";
import { type Contents, toJSON } from "../common.ts";
import { type KeyContext, TABLE, tableOf, type ValueContext } from "./context.ts";

const WALK = code`walk`;

/** One thing that a container can list. */
export interface Listing {
  /** The item as the API spells it, and a new iterator over the container `owner`. */
  readonly item: Code;
  items(owner: Code): Code;
}

/** By the type of their walk, which belongs to one container, and by their noun. */
const iterators = new WeakMap<Code, Map<string, Code>>();

/**
 * `noun` names the iterator's class, which listings with that noun and that type of walk share. `pick` gives
 * a type or an expression from those of the key and the value.
 */
export function listing(
  { plan, title, key, value }: KeyContext & Partial<ValueContext>,
  walk: Walk,
  noun: string,
  pick: (key: Code, value: Code) => Code,
): Listing {
  const { readKey, readValue } = walk.at(WALK);
  const item = pick(key.api.plain, value?.api.plain ?? NUMBER);
  const types = typesOf(plan);
  const shown =
    item === key.api.plain ? types.slice(0, 1) : item === value?.api.plain ? types.slice(1) : types;
  const known = iterators.get(walk.type) ?? new Map<string, Code>();
  const iterator =
    known.get(noun) ??
    iteratorClass(`${title}${pascalCase(noun)}`, {
      item,
      typeParameters: parametersOf(shown).map(parameterName),
      fields: { name: "#walk", is: ["readonly"], type: walk.type },
      parameters: { walk: walk.type },
      initialize: code`this.#walk = walk;`,
      step: code`
        const walk = this.#walk;
        const done = !walk.advance();`,
      value: pick(readKey, readValue),
    });
  iterators.set(walk.type, known.set(noun, iterator));
  return {
    item: pick(key.api.result, value?.api.result ?? NUMBER),
    items: (owner) =>
      code`new ${iterator}${angled(typeParametersOf(shown))}(${walk.start(tableOf(owner), owner)})`,
  };
}

export const iteratorMethod = (
  name: string,
  docs: string | undefined,
  { item, items }: Listing,
): Method => ({
  docs,
  name,
  needs: ["walks"],
  returns: iteratorOf(item),
  body: code`return ${items(THIS)};`,
});

/** The iterator and `toJSON`. */
export const wholeListing = (plan: TablePlan, all: Listing): Method[] => [
  iteratorMethod("[Symbol.iterator]", undefined, all),
  toJSON(plan, all.item, all.items(THIS)),
];

export const pair = (first: Code, second: Code): Code => code`[${first}, ${second}]`;

/** A class for each, so that `next` has no branch. */
export const pairListings = (
  context: KeyContext & ValueContext,
  walk: Walk,
): Record<"keys" | "values" | "entries", Listing> => ({
  keys: listing(context, walk, "keys", (key) => key),
  values: listing(context, walk, "values", (_, value) => value),
  entries: listing(context, walk, "entries", pair),
});

/** `keys`, `values`, `entries` and `forEach`, as `Map` has them. */
export function pairIteration(
  context: KeyContext & ValueContext,
  walk: Walk,
  { keys, values, entries }: ReturnType<typeof pairListings>,
): Method[] {
  const { key, value } = context;
  return [
    iteratorMethod("keys", "Each key once.", keys),
    iteratorMethod("values", "The values.", values),
    iteratorMethod("entries", "The `[key, value]` pairs.", entries),
    ...wholeListing(context.plan, entries),
    forEach(
      context,
      walk,
      code`value: ${value.api.result}, key: ${key.api.result}, map: this`,
      (stop) => code`callback(${stop.readValue}, ${stop.readKey}, this);`,
    ),
  ];
}

export const elementsOf = (context: KeyContext, walk: Walk): Listing =>
  listing(context, walk, "values", (element) => element);

/** The same as `Set` has them. */
export const elementIteration = (context: KeyContext, walk: Walk, elements: Listing): Method[] => [
  iteratorMethod("values", "The elements.", elements),
  iteratorMethod("keys", "The same as `values`.", elements),
  iteratorMethod(
    "entries",
    "Each element paired with itself.",
    listing(context, walk, "entries", (element) => pair(element, element)),
  ),
  ...wholeListing(context.plan, elements),
  forEachElement(context, walk),
];

export function forEachElement(context: KeyContext, walk: Walk): Method {
  const { result } = context.key.api;
  return forEach(
    context,
    walk,
    code`element: ${result}, again: ${result}, set: this`,
    (stop) => code`
    const element: ${result} = ${stop.readKey};
    callback(element, element, this);`,
  );
}

export const forEach = (
  { name }: KeyContext,
  walk: Walk,
  parameters: Code,
  call: (stop: Entry) => Code,
): Method => ({
  docs: "Calls `callback` for each entry.",
  name: "forEach",
  needs: ["walks"],
  parameters: { callback: code`(${parameters}) => void`, "thisArg?": code`unknown` },
  returns: VOID,
  body: code`
    ${requireFunction(name)}
    if (thisArg !== undefined) callback = callback.bind(thisArg);
    for (const walk = ${walk.start(TABLE, THIS)}; walk.advance(); ) {
      ${call(walk.at(WALK))}
    }`,
});

/**
 * For a set or a map. With a mark, the matchers ask `has`, which may overlook a difference, and
 * `get`, which a cache counts as a use.
 */
export const uniqueContents = (
  { plan, value }: KeyContext & Partial<ValueContext>,
  { items }: Listing,
): Contents => ({
  size: (owner) => code`${tableOf(owner)}.size`,
  items,
  pairs: value !== undefined,
  sortedBy: plan.evict ? undefined : "item",
  mark: plan.evict || !isExact(plan.key) ? undefined : value ? "KEYED" : "SET",
});
