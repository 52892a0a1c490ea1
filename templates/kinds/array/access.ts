import { cast } from "../../code/casts.ts";
import { type Code, code, join } from "../../code/code.ts";
import { apiType, type Members, type Method } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { angled, NUMBER, THIS } from "../../code/members.ts";
import { doc } from "../../code/text.ts";
import { refuseWith, requireFunction } from "../../helpers/errors.ts";
import { parameterList, read, rebuild } from "../../shape/parts.ts";
import { lists } from "../../plan/queries.ts";
import { assignOut, atBody, callOwn, requireOut } from "../common.ts";
import type { ArrayContext } from "./array-storage.ts";
import type { ElementContext } from "./context.ts";
import { requireViews } from "./views.ts";

export function elementAccess(context: ArrayContext): Members {
  const { name, element, coordinates, locate, takeValue, valueParts, storage } = context;
  const here = context.cells(THIS, INDEX);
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
        ${exclusive(code`${assignOut(element, element.load(here), context.typeParameters.length > 0)}`)}
        return out;`,
    },
    (storage.update ?? update)(context),
    {
      docs: "The element at `position`, counted from the end if it is negative, or undefined.",
      name: "at",
      parameters: { position: NUMBER },
      returns: code`${result} | undefined`,
      body: atBody(code`position`, context.lengthOf(THIS), code`this.#read(index)`),
    },
    end(context, "front", "first", code`0`),
    end(
      context,
      "back",
      "last",
      context.fixedLength === undefined ? code`this.#length - 1` : code`${context.fixedLength - 1}`,
    ),
    ref(context),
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
}: ElementContext): Omit<Method, "body"> => ({
  docs: "Stores what `callback` makes of the element at this position, and returns it.",
  name: "update",
  parameters: { ...coordinates, callback: code`(old: ${api.result}) => ${api.input}` },
  returns: api.result,
});

const update = (context: ArrayContext): Method => ({
  ...elementUpdateSignature(context),
  body: code`
    ${requireFunction(context.name)}
    ${context.locate}
    const value = callback(this.#read(index));
    ${context.takeValue}
    ${
      context.fixedLength === undefined && [
        code`// The callback may have shortened the array.`,
        context.checkCoordinates,
      ]
    }
    ${requireViews(context, THIS)}
    const result: ${context.element.api.result} = ${rebuild(context.element, context.valueParts, "hand out")};
    ${context.element.store(context.cells(THIS, INDEX), context.valueParts)}
    return result;`,
});

function end(
  { name, element, fixedLength }: ArrayContext,
  method: string,
  which: string,
  index: Code,
): Method {
  const refusal = refuseWith("emptyError", name);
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

function ref(context: ArrayContext): Method {
  const { name, title, element, coordinates, coordinateList, typeParameters } = context;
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
  const get = callOwn(context, "get", code`...position`);
  return {
    docs: "A live reference to the element at this position.",
    name: "ref",
    parameters: coordinates,
    returns: type,
    body: code`
      let position: [${join(Object.values(coordinates))}] = [${coordinateList}];
      const ref: ${type} = {
        get: () => ${typeParameters.length > 0 && lists(context.plan, "get") ? cast(get, element.api.result) : get},
        set: (value: ${element.api.input}) => {
          ${callOwn(context, "set", code`...position`, code`value`)};
        },
        rebind: (${coordinateList}) => {
          ${context.checkCoordinates}
          position = [${coordinateList}];
          return ref;
        },
      };
      return ref.rebind(...position);`,
  };
}
