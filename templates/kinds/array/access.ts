import { type Code, code, join } from "../../code/code.ts";
import { apiType, type Members, type Method } from "../../code/declarations.ts";
import { angled, NUMBER, THIS } from "../../code/members.ts";
import { doc, literal } from "../../code/text.ts";
import { parameterList, read, rebuild } from "../../parts.ts";
import { requireFunction } from "../../runtime/errors.ts";
import { restore } from "../../types/unknown.ts";
import { assignOut, callOwn, requireOut } from "../common.ts";
import { type ElementParts, INDEX } from "./array-parts.ts";
import type { ArrayParts } from "./array-storage.ts";
import { requireViews } from "./views.ts";

export function elementAccess(parts: ArrayParts): Members {
  const { name, element, coordinates, locate, takeValue, valueParts, storage } = parts;
  const here = parts.cells(THIS, INDEX);
  const exclusive = (body: Code): Code => storage.exclusive(THIS, INDEX, body);
  const { input, plain, result } = element.api;
  return [
    {
      docs: "The element at this position. Throws a RangeError outside the array.",
      name: "get",
      parameters: coordinates,
      returns: result,
      body: code`${[locate, code`return this.#read(index);`]}`,
    },
    {
      docs: "Stores `value` at this position. Throws a RangeError outside the array.",
      name: "set",
      parameters: { ...coordinates, value: input },
      returns: THIS,
      body: code`${[takeValue, locate, exclusive(element.store(here, valueParts)), code`return this;`]}`,
    },
    element.assign && {
      docs: "Copies the element at this position into `out`, allocating no object, and returns `out`.",
      name: "getInto",
      parameters: { ...coordinates, out: plain },
      returns: plain,
      body: code`
        ${requireOut(name)}
        ${locate}
        ${exclusive(code`${assignOut(element, element.load(here), parts.typeParameters.length > 0)}`)}
        return out;`,
    },
    (storage.update ?? update)(parts),
    {
      docs: "The element at `position`, counted from the end if it is negative, or undefined.",
      name: "at",
      parameters: { position: NUMBER },
      returns: code`${result} | undefined`,
      body: code`
        const whole = Math.trunc(position) || 0;
        const index = whole < 0 ? whole + ${parts.lengthOf(THIS)} : whole;
        return index < 0 || index >= ${parts.lengthOf(THIS)} ? undefined : this.#read(index);`,
    },
    end(parts, "front", "first", code`0`),
    end(
      parts,
      "back",
      "last",
      parts.fixedLength === undefined ? code`this.#length - 1` : code`${parts.fixedLength - 1}`,
    ),
    ref(parts),
    {
      name: "#read",
      parameters: { index: NUMBER },
      returns: element.type,
      body: exclusive(code`return ${read(element, here)};`),
    },
  ];
}

export const elementUpdateSignature = ({
  element: { api },
  coordinates,
}: ElementParts): Omit<Method, "body"> => ({
  docs: "Stores what `callback` makes of the element at this position, and returns it.",
  name: "update",
  parameters: { ...coordinates, callback: code`(old: ${api.result}) => ${api.input}` },
  returns: api.result,
});

const update = (parts: ArrayParts): Method => ({
  ...elementUpdateSignature(parts),
  body: code`
    ${requireFunction(parts.name)}
    ${parts.locate}
    const value = callback(this.#read(index));
    ${parts.takeValue}
    ${parts.fixedLength === undefined && [code`// The callback may have shortened the array.`, parts.checkCoordinates]}
    ${requireViews(parts, THIS)}
    const result: ${parts.element.api.result} = ${rebuild(parts.element, parts.valueParts, "hand out")};
    ${parts.element.store(parts.cells(THIS, INDEX), parts.valueParts)}
    return result;`,
});

function end(
  { name, element, fixedLength }: ArrayParts,
  method: string,
  which: string,
  index: Code,
): Method {
  const refusal = code`throw new RangeError(${literal(`${name} is empty`)});`;
  return {
    docs: `The ${which} element. Throws a RangeError if there is none.`,
    name: method,
    returns: element.api.result,
    body:
      fixedLength === 0
        ? refusal
        : code`
          ${fixedLength === undefined && code`if (this.#length === 0) ${refusal}`}
          return this.#read(${index});`,
  };
}

function ref(parts: ArrayParts): Method {
  const { name, title, element, coordinates, coordinateList, typeParameters } = parts;
  const generic = angled(typeParameters);
  const type = code`${apiType(
    `${title}Ref`,
    (own) => code`
    ${doc(`A live reference to one position of ${name}.`)}
    export interface ${own}${generic} {
      get(): ${element.api.result};
      set(value: ${element.api.input}): void;
      /** Refers to another position from now on. */
      rebind(${join(parameterList(coordinates))}): this;
    }`,
  )}${generic}`;
  const get = callOwn(parts, "get", code`...position`);
  return {
    docs: "A live reference to the element at this position.",
    name: "ref",
    parameters: coordinates,
    returns: type,
    body: code`
      let position: [${join(Object.values(coordinates))}] = [${coordinateList}];
      const ref: ${type} = {
        get: () => ${typeParameters.length > 0 ? code`${restore}<${element.api.result}>(${get})` : get},
        set: (value) => {
          ${callOwn(parts, "set", code`...position`, code`value`)};
        },
        rebind: (${coordinateList}) => {
          ${parts.checkCoordinates}
          position = [${coordinateList}];
          return ref;
        },
      };
      return ref.rebind(...position);`,
  };
}
