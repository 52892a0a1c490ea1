import { code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { counter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { iteratorClass, iteratorOf } from "../../helpers/iterators.ts";
import { parametersOf } from "../../plan/queries.ts";
import { parameterName } from "../../elements/types/spelling.ts";
import { toJSON } from "../common.ts";
import type { ElementContext } from "./context.ts";

export function iteration(context: ElementContext): Members {
  const { name, title, element, fixedLength } = context;
  const type = element.api.result;
  const length = context.lengthOf(THIS);
  const here = code`this.#read(index)`;
  const upwards = code`for (let index = 0; index < ${length}; index++)`;
  const [readType, lengthType] = [
    code`(index: number) => ${element.api.plain}`,
    code`() => number`,
  ];
  const iterator = iteratorClass(`${title}Values`, {
    docs: "No other array may share it, or the engine would not inline `#read`.",
    item: element.api.plain,
    typeParameters: parametersOf([context.plan.element]).map(parameterName),
    fields: [
      { name: "#read", is: ["readonly"], type: readType },
      fixedLength === undefined && { name: "#length", is: ["readonly"], type: lengthType },
      counter("#next"),
    ],
    parameters: { read: readType, ...(fixedLength === undefined && { length: lengthType }) },
    initialize: code`this.#read = read; ${fixedLength === undefined && code`this.#length = length;`}`,
    step: code`
      const index = this.#next;
      const done = index >= ${fixedLength ?? code`this.#length()`};
      this.#next = done ? 0x3fffffff : index + 1;`,
    value: here,
  });
  const values = code`this.#values()`;
  return [
    {
      docs: "The elements.",
      name: "values",
      returns: iteratorOf(type),
      body: code`return ${values};`,
    },
    { name: "[Symbol.iterator]", returns: iteratorOf(type), body: code`return ${values};` },
    {
      name: "#values",
      returns: iteratorOf(element.api.plain),
      body: code`return new ${iterator}((index) => ${here}${fixedLength === undefined && code`, () => ${length}`});`,
    },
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
      body: code`for (let index = ${length} - 1; index >= 0; ${
        fixedLength === undefined ? code`index = Math.min(index, ${length}) - 1` : code`index--`
      }) yield ${here};`,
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
        ${
          fixedLength === undefined
            ? code`for (let index = 0, end = ${length}; index < Math.min(end, ${length}); index++)`
            : upwards
        } {
          callback.call(thisArg, ${here}, index, this);
        }`,
    },
    {
      docs: "The elements in a plain array.",
      name: "toArray",
      returns: code`${type}[]`,
      body: code`return Array.from(${values});`,
    },
    toJSON(context.plan, type, values),
  ];
}
