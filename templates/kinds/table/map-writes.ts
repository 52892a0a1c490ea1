import { cast } from "../../code/casts.ts";
import { block, type Code, code } from "../../code/code.ts";
import type { Members, Method, Parameters } from "../../code/declarations.ts";
import { VALUE } from "../../code/locals.ts";
import { BOOLEAN, NUMBER, THIS } from "../../code/members.ts";
import type { WritableLookup, Write } from "../../cores/core.ts";
import { refuse, requireFunction } from "../../helpers/errors.ts";
import { rebuild } from "../../shape/parts.ts";
import type { Parts, Shape } from "../../shape/index.ts";
import { type KeyContext, type MapContext, TABLE, type ValueContext } from "./context.ts";
import { orUndefined, returnUsed } from "./lookups.ts";

export const mapWrites = (context: MapContext): Members => [
  setEntry(context),
  tryAdd(context),
  getOrInsert(context),
  addTo(context),
];

/** The writes that run a callback, for a table that nothing but that callback can change meanwhile. */
export const callbackWrites = (context: MapContext): Members => [
  getOrInsertComputed(context),
  update(context),
];

const overwrite = (found: WritableLookup, value: Parts, write: Write): Code =>
  found.rewrite?.(value, write) ?? code`${[found.setValue(value), found.use]}`;

export const store = (found: WritableLookup, value: Parts, write: Write): Code =>
  found.use || found.rewrite
    ? code`if (${found.miss}) ${found.insert(value)} else { ${overwrite(found, value, write)} }`
    : code`
      if (${found.miss}) ${found.insert(value)}
      else ${block(found.setValue(value))}`;

const upsert = ({ find, valueParts }: MapContext, write: Write, name?: string): Code =>
  find((found) => store(found, valueParts, write), name);

export const returnIfFound = (found: WritableLookup): Code =>
  code`if (${found.hit}) ${block(returnUsed(found))}`;

export const stored = ({ value, valueParts }: ValueContext): Code =>
  rebuild(value, valueParts, "hand out");

const entryParameters = ({ storedKey, value }: MapContext): Parameters => ({
  ...storedKey,
  value: value.api.input,
});

export const setEntry = (context: MapContext): Method => ({
  docs: "Stores `value` under `key`. If an equal key is there, that one is kept.",
  name: "set",
  isHotWrite: true,
  parameters: entryParameters(context),
  returns: THIS,
  body: code`${[
    context.takeKeyIn?.("set") ?? context.takeKey,
    context.takeValueFlat,
    upsert(context, "set"),
    code`return this;`,
  ]}`,
});

const tryAdd = (context: MapContext): Method => ({
  docs: "Stores `value` only if `key` is new, and tells whether it was.",
  name: "tryAdd",
  isHotWrite: true,
  parameters: entryParameters(context),
  returns: BOOLEAN,
  body: code`
    ${context.takeKey}
    ${context.takeValue}
    ${context.find(
      (found) => code`
      if (${found.miss}) ${found.insert(context.valueParts)}
      return ${found.miss};`,
    )}`,
});

/** Makes the result before `write`, since a user's `clone` may throw. */
const writeAndReturn = (context: MapContext, write: Code): Code =>
  context.value.primitive
    ? code`${[write, code`return ${stored(context)};`]}`
    : code`
      const result: ${context.value.api.result} = ${stored(context)};
      ${write}
      return result;`;

const getOrInsert = (context: MapContext): Method => ({
  docs: "The value stored under `key`, which becomes `value` if there is none.",
  name: "getOrInsert",
  parameters: entryParameters(context),
  returns: context.value.api.result,
  body: code`
    ${context.takeKey}
    ${context.takeValue}
    ${context.find(
      (found) =>
        code`${[returnIfFound(found), writeAndReturn(context, found.insert(context.valueParts))]}`,
    )}`,
});

export const computedSignature = ({
  key,
  value,
  storedKey,
}: KeyContext & ValueContext): Omit<Method, "body"> => ({
  docs: "The value stored under `key`. If there is none, `callback` makes it.",
  name: "getOrInsertComputed",
  parameters: { ...storedKey, callback: code`(key: ${key.api.result}) => ${value.api.input}` },
  returns: value.api.result,
});

const afterCallback = (context: MapContext, write: Write): Code => code`
  ${context.core.purge?.(TABLE)}
  ${context.takeValue}
  // The callback may have changed the table.
  ${writeAndReturn(context, upsert(context, write, "current"))}`;

const getOrInsertComputed = (context: MapContext): Method => ({
  ...computedSignature(context),
  body: code`
    ${requireFunction(context.name)}
    ${context.takeKeyToKeep}
    ${context.find(returnIfFound)}
    const value = callback(${rebuild(context.key, context.keyParts, "hand out")});
    ${afterCallback(context, "set")}`,
});

export const updateSignature = (context: KeyContext & ValueContext): Omit<Method, "body"> => ({
  docs: "Stores and returns what `callback` makes of the old value, if any.",
  name: "update",
  parameters: {
    ...context.storedKey,
    callback: code`(old: ${orUndefined(context)}) => ${context.value.api.input}`,
  },
  returns: context.value.api.result,
});

const update = (context: MapContext): Method => ({
  ...updateSignature(context),
  body: code`
    ${requireFunction(context.name)}
    ${context.takeKeyToKeep}
    ${context.find((found) => code`const value = callback(${found.miss} ? undefined : ${found.readValue});`)}
    ${afterCallback(context, "change")}`,
});

const DELTAS: Readonly<Record<NonNullable<Shape["arithmetic"]>, (subject: string) => Code>> = {
  integer: (subject) =>
    code`if (!Number.isSafeInteger(delta)) ${refuse(`${subject} a safe integer`, code`delta`, "number")}`,
  float: (subject) =>
    code`if (typeof delta !== "number") ${refuse(`${subject} a number`, code`delta`)}`,
  bigint: (subject) =>
    code`if (typeof delta !== "bigint") ${refuse(`${subject} a bigint`, code`delta`)}`,
};

export const checkDelta = (name: string, { arithmetic }: Shape): Code | undefined =>
  arithmetic && DELTAS[arithmetic](`${name}: delta must be`);

export const deltaType = ({ arithmetic }: Shape): Code =>
  arithmetic === "bigint" ? code`bigint` : NUMBER;

/** Declares and checks `value`, the sum of `old` and `delta`. */
export const takeSum = (
  { plan, value, takeValue }: Pick<MapContext, "plan" | "value" | "takeValue">,
  old: Code,
): Code => code`
  const ${VALUE} = ${plan.value?.as ? cast(code`(${old} + delta)`, value.type) : code`${old} + delta`};
  ${takeValue}`;

export function addTo(context: MapContext): Method | undefined {
  const { name, value, storedKey, takeKey, valueParts, find } = context;
  const zero = value.arithmetic === "bigint" ? code`0n` : code`0`;
  return (
    value.arithmetic && {
      docs: "Adds `delta` to the value, or to 0, and returns the sum, which must fit.",
      name: "addTo",
      isHotWrite: true,
      parameters: { ...storedKey, delta: deltaType(value) },
      returns: value.api.result,
      body: code`
        ${context.takeKeyIn?.("addTo", true) ?? takeKey}
        ${checkDelta(name, value)}
        ${find(
          (found) => code`
                    ${takeSum(
                      { ...context, takeValue: context.takeValueFlat },
                      code`(${found.miss} ? ${zero} : ${(found.flat ?? found).readValue})`,
                    )}
          ${store({ ...found, setValue: (found.flat ?? found).setValue }, valueParts, "change")}
          return ${value.build(valueParts, "hand out")};`,
        )}`,
    }
  );
}
