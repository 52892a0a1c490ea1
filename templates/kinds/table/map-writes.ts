import { block, type Code, code } from "../../code/code.ts";
import type { Members, Method, Parameters } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER, THIS } from "../../code/members.ts";
import type { Probe } from "../../cores/core.ts";
import { rebuild } from "../../parts.ts";
import { refuse, requireFunction } from "../../runtime/errors.ts";
import type { Parts, Shape } from "../../shape.ts";
import { restore } from "../../types/unknown.ts";
import { orUndefined, returnUsed } from "./lookups.ts";
import type { KeyParts, MapParts, ValueParts } from "./table-parts.ts";

export const mapWrites = (parts: MapParts): Members => [
  set(parts),
  tryAdd(parts),
  getOrInsert(parts),
  addTo(parts),
];

/** The writes that run a callback, for a table that nothing but that callback can change meanwhile. */
export const callbackWrites = (parts: MapParts): Members => [
  getOrInsertComputed(parts),
  update(parts),
];

export const overwrite = (found: Probe, value: Parts): Code =>
  code`${[found.setValue(value), found.use]}`;

const store = (found: Probe, value: Parts): Code =>
  found.use
    ? code`if (${found.miss}) ${found.insert(value)} else { ${overwrite(found, value)} }`
    : code`
      if (${found.miss}) ${found.insert(value)}
      else ${block(found.setValue(value))}`;

const upsert = ({ find, valueParts }: MapParts, name?: string): Code =>
  find((found) => store(found, valueParts), name);

export const returnIfFound = (found: Probe): Code =>
  code`if (${found.hit}) ${block(returnUsed(found))}`;

export const stored = ({ value, valueParts }: ValueParts): Code =>
  rebuild(value, valueParts, "hand out");

const entryParameters = ({ storedKey, value }: MapParts): Parameters => ({
  ...storedKey,
  value: value.api.input,
});

const set = (parts: MapParts): Method => ({
  docs: "Stores `value` under `key`. If an equal key is there, that one is kept.",
  name: "set",
  parameters: entryParameters(parts),
  returns: THIS,
  body: code`${[parts.takeKey, parts.takeValue, upsert(parts), code`return this;`]}`,
});

const tryAdd = (parts: MapParts): Method => ({
  docs: "Stores `value` only if `key` is new, and tells whether it was.",
  name: "tryAdd",
  parameters: entryParameters(parts),
  returns: BOOLEAN,
  body: code`
    ${parts.takeKey}
    ${parts.takeValue}
    ${parts.find(
      (found) => code`
      if (${found.miss}) ${found.insert(parts.valueParts)}
      return ${found.miss};`,
    )}`,
});

/** Makes the result before `write`, since a user's `clone` may throw. */
const writeAndReturn = (parts: MapParts, write: Code): Code =>
  parts.value.primitive
    ? code`${[write, code`return ${stored(parts)};`]}`
    : code`
      const result: ${parts.value.api.result} = ${stored(parts)};
      ${write}
      return result;`;

const getOrInsert = (parts: MapParts): Method => ({
  docs: "The value stored under `key`, which becomes `value` if there is none.",
  name: "getOrInsert",
  parameters: entryParameters(parts),
  returns: parts.value.api.result,
  body: code`
    ${parts.takeKey}
    ${parts.takeValue}
    ${parts.find((found) => code`${[returnIfFound(found), writeAndReturn(parts, found.insert(parts.valueParts))]}`)}`,
});

export const computedSignature = ({
  key,
  value,
  storedKey,
}: KeyParts & ValueParts): Omit<Method, "body"> => ({
  docs: "The value stored under `key`. If there is none, `callback` makes it.",
  name: "getOrInsertComputed",
  parameters: { ...storedKey, callback: code`(key: ${key.api.result}) => ${value.api.input}` },
  returns: value.api.result,
});

const afterCallback = (parts: MapParts): Code => code`
  ${parts.takeValue}
  // The callback may have changed the table.
  ${writeAndReturn(parts, upsert(parts, "current"))}`;

const getOrInsertComputed = (parts: MapParts): Method => ({
  ...computedSignature(parts),
  body: code`
    ${requireFunction(parts.name)}
    ${parts.takeKey}
    ${parts.find(returnIfFound)}
    const value = callback(${rebuild(parts.key, parts.keyParts, "hand out")});
    ${afterCallback(parts)}`,
});

export const updateSignature = (parts: KeyParts & ValueParts): Omit<Method, "body"> => ({
  docs: "Stores and returns what `callback` makes of the old value, if any.",
  name: "update",
  parameters: {
    ...parts.storedKey,
    callback: code`(old: ${orUndefined(parts)}) => ${parts.value.api.input}`,
  },
  returns: parts.value.api.result,
});

const update = (parts: MapParts): Method => ({
  ...updateSignature(parts),
  body: code`
    ${requireFunction(parts.name)}
    ${parts.takeKey}
    ${parts.find((found) => code`const value = callback(${found.miss} ? undefined : ${found.readValue});`)}
    ${afterCallback(parts)}`,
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
  { plan, value, takeValue }: Pick<MapParts, "plan" | "value" | "takeValue">,
  old: Code,
): Code => code`
  const value = ${plan.value?.as ? code`${restore}<${value.type}>(${old} + delta)` : code`${old} + delta`};
  ${takeValue}`;

function addTo(parts: MapParts): Method | undefined {
  const { name, value, storedKey, takeKey, valueParts, find } = parts;
  const zero = value.arithmetic === "bigint" ? code`0n` : code`0`;
  return (
    value.arithmetic && {
      docs: "Adds `delta` to the value, or to 0, and returns the sum, which must fit.",
      name: "addTo",
      parameters: { ...storedKey, delta: deltaType(value) },
      returns: value.api.result,
      body: code`
        ${takeKey}
        ${checkDelta(name, value)}
        ${find(
          (found) => code`
          ${takeSum(parts, code`(${found.miss} ? ${zero} : ${found.readValue})`)}
          ${store(found, valueParts)}
          return ${value.build(valueParts, "hand out")};`,
        )}`,
    }
  );
}
