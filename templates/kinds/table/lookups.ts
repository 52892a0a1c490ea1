import { code, type Code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { lookupType, partsOf } from "../../parts.ts";
import { findType, isReference } from "../../plan-queries.ts";
import { refuse } from "../../runtime/errors.ts";
import type { Parts } from "../../shape.ts";
import type { KeyParts, Reader, ValueParts } from "./table-parts.ts";

export const has = ({ soughtKey, takeProbe, look, keyName }: Reader): Method => ({
  docs: `Whether an equal ${keyName} is here.`,
  name: "has",
  parameters: soughtKey,
  returns: BOOLEAN,
  body: code`
    ${takeProbe(code`return false;`)}
    ${look(({ hit }) => code`return ${hit};`)}`,
});

export const findElement = ({ key, soughtKey, takeProbe, look }: Reader): Method => ({
  docs: "The stored element that equals this one, if there is one.",
  name: "find",
  parameters: soughtKey,
  returns: code`${key.type} | undefined`,
  body: code`
    ${takeProbe(code`return undefined;`)}
    ${look((found) => code`return ${found.miss} ? undefined : ${key.build(found.key, "hand out")};`, "key")}`,
});

export const get = ({ value, soughtKey, takeProbe, look }: Reader & ValueParts): Method => ({
  docs: "The value stored under `key`, if there is one.",
  name: "get",
  parameters: soughtKey,
  returns: code`${value.type} | undefined`,
  body: code`
    ${takeProbe(code`return undefined;`)}
    ${look((found) => code`return ${found.miss} ? undefined : ${value.build(found.value, "hand out")};`, "value")}`,
});

export function getOrThrow({
  plan,
  name,
  value,
  soughtKey,
  takeProbe,
  look,
}: Reader & ValueParts): Method {
  const mayBeUndefined =
    plan.value &&
    findType(plan.value, isReference, (type) => (type.kind === "nullable" ? [type.item] : []));
  const absent = code`throw new RangeError(${literal(`${name}: no such key`)});`;
  return {
    docs: "The value stored under `key`. Throws a RangeError if there is none.",
    name: "getOrThrow",
    parameters: soughtKey,
    returns: value.type,
    body: mayBeUndefined
      ? code`
      ${takeProbe(absent)}
      ${look(
        (found) => code`
        if (${found.miss}) ${absent}
        return ${value.build(found.value, "hand out")};`,
        "value",
      )}`
      : code`
      const value = this.get(key);
      if (value === undefined) ${absent}
      return value;`,
  };
}

export const requireOut = (name: string): Code =>
  code`if (typeof out !== "object" || out === null) ${refuse(`${name}: out must be an object`, code`out`)}`;

export function getInto({
  name,
  value,
  soughtKey,
  takeProbe,
  look,
}: Reader & ValueParts): Method | undefined {
  const { assign } = value;
  return (
    assign && {
      docs: "Copies the value stored under `key` into `out`, allocating no object, and returns `out`. If there is none, returns undefined.",
      name: "getInto",
      parameters: { ...soughtKey, out: value.type },
      returns: code`${value.type} | undefined`,
      body: code`
      ${requireOut(name)}
      ${takeProbe(code`return undefined;`)}
      ${look(
        (found) => code`
        if (${found.miss}) return undefined;
        ${assign(found.value, code`out`)}
        return out;`,
        "value",
      )}`,
    }
  );
}

export function same({ name, key, keyName }: KeyParts): Method {
  const take = (variable: string): Code =>
    key.take({ variable, subject: name, to: "probe", otherwise: code`return false;` });
  return {
    docs: `Whether the container takes these for the same ${keyName}.`,
    name: "same",
    is: ["static"],
    parameters: { left: lookupType(key), right: lookupType(key) },
    returns: BOOLEAN,
    body: code`
      ${take("left")}
      ${take("right")}
      return ${key.match(partsOf(key, "left"), partsOf(key, "right"))};`,
  };
}

export const hash = (
  { name, key, keyName, keyParts, soughtKey }: KeyParts,
  of: (parts: Parts) => Code,
): Method => ({
  docs: `The ${keyName}'s hash, as an unsigned 32-bit integer.`,
  name: "hash",
  is: ["static"],
  parameters: soughtKey,
  returns: code`number`,
  body: code`
    ${key.take({ variable: keyName, subject: `${name}: ${keyName}`, to: "probe" })}
    return ${of(keyParts)} >>> 0;`,
});
