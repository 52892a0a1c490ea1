import { type Code, code } from "../../code/code.ts";
import { type Members, type Method, supportClass } from "../../code/declarations.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import { read, rebuild } from "../../parts.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { requireOut } from "../table/lookups.ts";
import { type ElementParts, INDEX } from "./array-parts.ts";
import type { ArrayParts } from "./array-storage.ts";

export function elementAccess(parts: ArrayParts): Members {
  const { name, element, coordinates, locate, takeValue, valueParts, storage } = parts;
  const here = parts.cells(THIS, INDEX);
  const exclusive = (body: Code): Code => storage.exclusive(THIS, INDEX, body);
  return [
    {
      docs: "The element at this position. Throws a RangeError outside the array.",
      name: "get",
      parameters: coordinates,
      returns: element.type,
      body: code`
        ${locate}
        ${exclusive(code`return ${read(element, here)};`)}`,
    },
    {
      docs: "Stores `value` at this position. Throws a RangeError outside the array.",
      name: "set",
      parameters: { ...coordinates, value: element.type },
      returns: code`this`,
      body: code`
        ${takeValue}
        ${locate}
        ${exclusive(element.store(here, valueParts))}
        return this;`,
    },
    element.assign && {
      docs: "Copies the element at this position into `out`, allocating no object, and returns `out`.",
      name: "getInto",
      parameters: { ...coordinates, out: element.type },
      returns: element.type,
      body: code`
        ${requireOut(name)}
        ${locate}
        ${exclusive(element.assign(element.load(here), code`out`))}
        return out;`,
    },
    (storage.update ?? update)(parts),
    {
      docs: "The element at `position`, counted from the end if it is negative, or undefined.",
      name: "at",
      parameters: { position: NUMBER },
      returns: code`${element.type} | undefined`,
      body: code`
        const whole = Math.trunc(position) || 0;
        const index = whole < 0 ? whole + ${parts.lengthOf(THIS)} : whole;
        if (index < 0 || index >= ${parts.lengthOf(THIS)}) return undefined;
        ${exclusive(code`return ${read(element, here)};`)}`,
    },
    end(parts, "front", "first", 0),
    end(parts, "back", "last", -1),
    ref(parts),
  ];
}

export const updateSignature = ({ element, coordinates }: ElementParts): Omit<Method, "body"> => ({
  docs: "Stores what `callback` makes of the element at this position, and returns it.",
  name: "update",
  parameters: { ...coordinates, callback: code`(old: ${element.type}) => ${element.type}` },
  returns: element.type,
});

const update = (parts: ArrayParts): Method => ({
  ...updateSignature(parts),
  body: code`
    ${requireFunction(parts.name)}
    ${parts.locate}
    const value = callback(${read(parts.element, parts.cells(THIS, INDEX))});
    ${parts.takeValue}
    ${parts.fixedLength === undefined && [code`// The callback may have shortened the array.`, parts.checkCoordinates]}
    const result: ${parts.element.type} = ${rebuild(parts.element, parts.valueParts, "hand out")};
    ${parts.element.store(parts.cells(THIS, INDEX), parts.valueParts)}
    return result;`,
});

function end(
  { name, element, fixedLength }: ArrayParts,
  method: string,
  which: string,
  position: number,
): Method {
  const refusal = code`throw new RangeError(${literal(`${name} is empty`)});`;
  return {
    docs: `The ${which} element. Throws a RangeError if there is none.`,
    name: method,
    returns: element.type,
    body:
      fixedLength === 0
        ? refusal
        : code`
      ${fixedLength === undefined && code`if (this.#length === 0) ${refusal}`}
      return this.at(${position}) as ${element.type};`,
  };
}

function ref(parts: ArrayParts): Method {
  const { name, title, self, element, coordinates, coordinateList, fixedLength } = parts;
  const axes = Object.keys(coordinates);
  const own = code`${axes.map((axis) => code`this.${identifier(`#${axis}`)},`)}`;
  const refClass = supportClass(`${title}Ref`, () => ({
    docs: `A live reference to one position of a ${name}.`,
    members: [
      { name: "#array", is: ["readonly"], type: self },
      axes.map((axis) => ({ name: `#${axis}`, initial: code`0` })),
      { name: "constructor", parameters: { array: self }, body: code`this.#array = array;` },
      { name: "get", returns: element.type, body: code`return this.#array.get(${own});` },
      {
        name: "set",
        parameters: { value: element.type },
        returns: VOID,
        body: code`this.#array.set(${own} value);`,
      },
      {
        docs: "Refers to another position from now on.",
        name: "rebind",
        parameters: coordinates,
        returns: code`this`,
        body: code`
          ${fixedLength === undefined ? code`this.#array.get(index); // Throws outside the array.` : parts.checkCoordinates}
          ${axes.map((axis) => code`this.${identifier(`#${axis}`)} = ${identifier(axis)};`)}
          return this;`,
      },
    ],
  }));
  return {
    docs: "A live reference to the element at this position.",
    name: "ref",
    parameters: coordinates,
    returns: refClass,
    body: code`return new ${refClass}(this).rebind(${coordinateList});`,
  };
}
