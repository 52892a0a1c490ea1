import { type Code, code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { iteratorClass, iteratorOf } from "../../runtime/iterators.ts";
import { type ElementParts, INDEX } from "./array-parts.ts";

/** The element at a flat index that is known to be inside the array. */
export const elementAt = (
  { element, coordinates }: ElementParts,
  array: Code,
  index: Code,
): Code =>
  "index" in coordinates
    ? code`${array}.get(${index})`
    : code`(${array}.at(${index}) as ${element.type})`;

export function iteration(parts: ElementParts): Members {
  const { name, title, self } = parts;
  const { type } = parts.element;
  const here = elementAt(parts, THIS, INDEX);
  const upwards = code`for (let index = 0; index < this.length; index++)`;
  const values = iteratorClass(`${title}Values`, {
    docs: `What \`values()\` of a ${name} returns.`,
    item: type,
    fields: [
      { name: "#array", is: ["readonly"], type: self },
      { name: "#next", initial: code`0` },
    ],
    parameters: { array: self },
    initialize: code`this.#array = array;`,
    step: code`
      const index = this.#next;
      const done = index >= this.#array.length;
      this.#next = done ? 0x3fffffff : index + 1;`,
    value: elementAt(parts, code`this.#array`, INDEX),
  });
  return [
    {
      docs: "The elements.",
      name: "values",
      returns: iteratorOf(type),
      body: code`return new ${values}(this);`,
    },
    { name: "[Symbol.iterator]", returns: iteratorOf(type), body: code`return this.values();` },
    {
      docs: "The indexes.",
      name: "keys",
      is: ["generator"],
      returns: iteratorOf(NUMBER),
      body: code`${upwards} yield index;`,
    },
    {
      docs: "The `[index, element]` pairs.",
      name: "entries",
      is: ["generator"],
      returns: iteratorOf(code`[number, ${type}]`),
      body: code`${upwards} yield [index, ${here}];`,
    },
    {
      docs: "The elements from last to first.",
      name: "reversed",
      is: ["generator"],
      returns: iteratorOf(type),
      body: code`for (let index = this.length - 1; index >= 0; ${parts.fixedLength === undefined ? code`index = Math.min(index, this.length) - 1` : code`index--`}) yield ${here};`,
    },
    {
      docs: "Calls `callback` for each element.",
      name: "forEach",
      parameters: {
        callback: code`(value: ${type}, index: number, array: this) => void`,
        "thisArg?": code`unknown`,
      },
      returns: VOID,
      body: code`
        ${requireFunction(name)}
        ${parts.fixedLength === undefined ? code`for (let index = 0, end = this.length; index < Math.min(end, this.length); index++)` : upwards} {
          callback.call(thisArg, ${here}, index, this);
        }`,
    },
    {
      docs: "The elements in a plain array.",
      name: "toArray",
      returns: code`${type}[]`,
      body: code`return [...this];`,
    },
  ];
}
