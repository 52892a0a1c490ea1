import { type Code, code } from "../../code/code.ts";
import { type Method, supportClass } from "../../code/declarations.ts";
import { BOOLEAN, VOID } from "../../code/members.ts";
import type { Core, Stop } from "../../cores/core.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { iteratorClass, iteratorOf } from "../../runtime/iterators.ts";
import { type KeyParts, TABLE, type ValueParts } from "./table-parts.ts";

/** A walk, and what it stands on. */
export interface Tour {
  readonly walk: Code;
  /** An expression for a new walk over `this`. */
  readonly start: Code;
  at(walk: Code): Pick<Stop, "key" | "value"> & Partial<Stop>;
  /** A faster way than the walk to run `body` on everything in `this`. */
  readonly loop?: (body: (stop: Pick<Stop, "key" | "value">) => Code) => Code;
}

const WALK = code`walk`;

export const tourOf = ({
  walk,
  at,
  loop,
}: Pick<Tour, "walk" | "at"> & Pick<Core, "loop">): Tour => ({
  walk,
  at,
  start: code`new ${walk}(${TABLE})`,
  loop: loop && ((body) => loop(TABLE, body)),
});

export function iteratorMethod(
  { name: container, title }: KeyParts,
  tour: Tour,
  method: { name: string; docs: string; item: Code; read: (stop: ReturnType<Tour["at"]>) => Code },
): Method {
  const { name, docs, item, read } = method;
  const iterator = iteratorClass(`${title}${name.replace(/^./, (first) => first.toUpperCase())}`, {
    docs: `What \`${name}()\` of a ${container} returns.`,
    item,
    fields: { name: "#walk", is: ["readonly"], type: tour.walk },
    parameters: { walk: tour.walk },
    initialize: code`this.#walk = walk;`,
    step: code`
      const walk = this.#walk;
      const done = !walk.advance();`,
    value: read(tour.at(WALK)),
  });
  return {
    docs,
    name,
    returns: iteratorOf(item),
    body: code`return new ${iterator}(${tour.start});`,
  };
}

/** `keys`, `values`, `entries` and `forEach`, as `Map` has them. */
export function pairIteration(parts: KeyParts & ValueParts, tour: Tour, keyTour = tour): Method[] {
  const { key, value } = parts;
  const readKey = (stop: Pick<Stop, "key">): Code => key.build(stop.key, "hand out");
  const readValue = (stop: Pick<Stop, "value">): Code => value.build(stop.value, "hand out");
  const pair = code`[${key.type}, ${value.type}]`;
  return [
    iteratorMethod(parts, keyTour, {
      name: "keys",
      docs: "Each key once.",
      item: key.type,
      read: readKey,
    }),
    iteratorMethod(parts, tour, {
      name: "values",
      docs: "The values.",
      item: value.type,
      read: readValue,
    }),
    iteratorMethod(parts, tour, {
      name: "entries",
      docs: "The `[key, value]` pairs.",
      item: pair,
      read: (stop) => code`[${readKey(stop)}, ${readValue(stop)}]`,
    }),
    { name: "[Symbol.iterator]", returns: iteratorOf(pair), body: code`return this.entries();` },
    forEach(
      parts,
      tour,
      code`value: ${value.type}, key: ${key.type}, map: this`,
      (stop) => code`callback(${readValue(stop)}, ${readKey(stop)}, this);`,
    ),
  ];
}

/** The same as `Set` has them. */
export function elementIteration(parts: KeyParts, tour: Tour): Method[] {
  const { type, build } = parts.key;
  const read = (stop: Pick<Stop, "key">): Code => build(stop.key, "hand out");
  const elements = iteratorOf(type);
  return [
    iteratorMethod(parts, tour, { name: "values", docs: "The elements.", item: type, read }),
    {
      docs: "The same as `values`.",
      name: "keys",
      returns: elements,
      body: code`return this.values();`,
    },
    { name: "[Symbol.iterator]", returns: elements, body: code`return this.values();` },
    iteratorMethod(parts, tour, {
      name: "entries",
      docs: "Each element paired with itself.",
      item: code`[${type}, ${type}]`,
      read: (stop) => code`[${read(stop)}, ${read(stop)}]`,
    }),
    forEachElement(parts, tour),
  ];
}

export function forEachElement(parts: KeyParts, tour: Tour): Method {
  const { type, build } = parts.key;
  return forEach(
    parts,
    tour,
    code`element: ${type}, again: ${type}, set: this`,
    (stop) => code`
    const element: ${type} = ${build(stop.key, "hand out")};
    callback(element, element, this);`,
  );
}

const forEach = (
  { name }: KeyParts,
  tour: Tour,
  parameters: Code,
  call: (stop: Pick<Stop, "key" | "value">) => Code,
): Method => ({
  docs: "Calls `callback` for each entry.",
  name: "forEach",
  parameters: { callback: code`(${parameters}) => void`, "thisArg?": code`unknown` },
  returns: VOID,
  body: code`
    ${requireFunction(name)}
    if (thisArg !== undefined) callback = callback.bind(thisArg);
    ${
      tour.loop?.(call) ??
      code`
      for (const walk = ${tour.start}; walk.advance(); ) {
        ${call(tour.at(WALK))}
      }`
    }`,
});

export function cursor(parts: KeyParts & Partial<ValueParts>, tour: Tour): Method {
  const { name, title, key, value, valueParts = [], takeValue } = parts;
  const stop = tour.at(code`this.#walk`);
  const reader = (field: string, type: Code, expression: Code): Method => ({
    name: field,
    is: ["get"],
    returns: type,
    body: code`
      ${stop.check}
      return ${expression};`,
  });
  const cursorClass = supportClass(`${title}Cursor`, () => ({
    docs: `Steps through a ${name}. Off an entry, only \`next\` and \`reset\` work; the rest throw a RangeError.`,
    members: [
      { name: "#walk", type: tour.walk },
      { name: "constructor", parameters: { walk: tour.walk }, body: code`this.#walk = walk;` },
      {
        docs: "Moves to the next entry, and tells whether there is one.",
        name: "next",
        returns: BOOLEAN,
        body: code`return this.#walk.advance();`,
      },
      reader("key", key.type, key.build(stop.key, "hand out")),
      value
        ? reader("value", value.type, value.build(stop.value, "hand out"))
        : { name: "value", is: ["get"], returns: key.type, body: code`return this.key;` },
      value &&
        stop.setValue && {
          name: "value",
          is: ["set"],
          parameters: { value: value.type },
          body: code`
          ${takeValue}
          ${stop.check}
          ${stop.setValue(valueParts)}`,
        },
      stop.remove && {
        docs: "Deletes the current entry.",
        name: "remove",
        returns: VOID,
        body: code`
          ${stop.check}
          ${stop.remove}`,
      },
      {
        docs: "Goes back to before the first entry.",
        name: "reset",
        returns: VOID,
        body: code`this.#walk = new ${tour.walk}(this.#walk.table);`,
      },
    ],
  }));
  return {
    docs: "A cursor that stands before the first entry.",
    name: "cursor",
    returns: cursorClass,
    body: code`return new ${cursorClass}(${tour.start});`,
  };
}
