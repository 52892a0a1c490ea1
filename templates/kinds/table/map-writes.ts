import { type Code, code, join } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { rebuild } from "../../parts.ts";
import { refuse, requireFunction } from "../../runtime/errors.ts";
import type { Shape } from "../../shape.ts";
import { type KeyParts, type MapParts, TABLE, type ValueParts } from "./table-parts.ts";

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

const upsert = ({ core, keyParts, valueParts }: MapParts, name?: string): Code =>
  core.probe(
    TABLE,
    keyParts,
    (found) => code`
        if (${found.miss}) {
          ${found.insert(valueParts)}
        } else {
          ${found.setValue(valueParts)}
        }`,
    name,
  );

export const stored = ({ value, valueParts }: ValueParts): Code =>
  rebuild(value, valueParts, "hand out");

const set = (parts: MapParts): Method => ({
  docs: "Stores `value` under `key`. If an equal key is there, that one is kept.",
  name: "set",
  parameters: { ...parts.storedKey, value: parts.value.type },
  returns: code`this`,
  body: code`
    ${parts.takeKey}
    ${parts.takeValue}
    ${parts.core.prepare(TABLE, parts.keyParts)}
    ${upsert(parts)}
    return this;`,
});

const tryAdd = ({ storedKey, value, takeKey, takeValue, valueParts, find }: MapParts): Method => ({
  docs: "Stores `value` only if `key` is new, and tells whether it was.",
  name: "tryAdd",
  parameters: { ...storedKey, value: value.type },
  returns: BOOLEAN,
  body: code`
    ${takeKey}
    ${takeValue}
    ${find(
      (found) => code`
      if (${found.hit}) return false;
      ${found.insert(valueParts)}
      return true;`,
    )}`,
});

/** Makes the result before `write`, since a user's `clone` may throw. */
const writeAndReturn = (parts: MapParts, write: Code): Code =>
  parts.value.primitive
    ? code`
      ${write}
      return ${stored(parts)};`
    : code`
      const result: ${parts.value.type} = ${stored(parts)};
      ${write}
      return result;`;

const getOrInsert = (parts: MapParts): Method => ({
  docs: "The value stored under `key`, which becomes `value` if there is none.",
  name: "getOrInsert",
  parameters: { ...parts.storedKey, value: parts.value.type },
  returns: parts.value.type,
  body: code`
    ${parts.takeKey}
    ${parts.takeValue}
    ${parts.find(
      (found) => code`
      if (${found.hit}) return ${parts.value.build(found.value, "hand out")};
      ${writeAndReturn(parts, found.insert(parts.valueParts))}`,
    )}`,
});

export const computedSignature = ({
  key,
  value,
  storedKey,
}: KeyParts & ValueParts): Omit<Method, "body"> => ({
  docs: "The value stored under `key`, which becomes what `callback` returns if there is none.",
  name: "getOrInsertComputed",
  parameters: { ...storedKey, callback: code`(key: ${key.type}) => ${value.type}` },
  returns: value.type,
});

const getOrInsertComputed = (parts: MapParts): Method => ({
  ...computedSignature(parts),
  body: code`
    ${requireFunction(parts.name)}
    ${parts.takeKey}
    ${parts.find((found) => code`if (${found.hit}) return ${parts.value.build(found.value, "hand out")};`)}
    const value = callback(${rebuild(parts.key, parts.keyParts, "hand out")});
    ${parts.takeValue}
    // The callback may have changed the table.
    ${writeAndReturn(parts, upsert(parts, "current"))}`,
});

export const updateSignature = ({
  value,
  storedKey,
}: KeyParts & ValueParts): Omit<Method, "body"> => ({
  docs: "Stores what `callback` makes of the present value, or of undefined, and returns it.",
  name: "update",
  parameters: { ...storedKey, callback: code`(old: ${value.type} | undefined) => ${value.type}` },
  returns: value.type,
});

const update = (parts: MapParts): Method => ({
  ...updateSignature(parts),
  body: code`
    ${requireFunction(parts.name)}
    ${parts.takeKey}
    ${parts.find((found) => code`const value = callback(${found.miss} ? undefined : ${parts.value.build(found.value, "hand out")});`)}
    ${parts.takeValue}
    // The callback may have changed the table.
    ${writeAndReturn(parts, upsert(parts, "current"))}`,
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

function addTo(parts: MapParts): Method | undefined {
  const { name, value, storedKey, takeKey, takeValue, valueParts, find } = parts;
  return (
    value.arithmetic && {
      docs: "Adds `delta` to the value under `key`, counting from zero, and returns the sum. A sum that does not fit throws.",
      name: "addTo",
      parameters: { ...storedKey, delta: value.type },
      returns: value.type,
      body: code`
      ${takeKey}
      ${checkDelta(name, value)}
      ${find(
        (found) => code`
        const value = (${found.miss} ? ${join(value.parts.map(({ blank }) => blank))} : ${value.build(found.value, "lend")}) + delta;
        ${takeValue}
        if (${found.miss}) ${found.insert(valueParts)}
        else ${found.setValue(valueParts)}
        return ${value.build(valueParts, "hand out")};`,
      )}`,
    }
  );
}
