import { code, type Code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Sighting } from "../../cores/core.ts";
import { findTypeIn } from "../../plan-queries.ts";
import type { TablePlan } from "../../plan.ts";
import { assignOut, requireOut } from "../common.ts";
import type { MapParts, Reader, ValueParts } from "./table-parts.ts";

export const has = ({ soughtKey, look, keyName }: Reader): Method => ({
  docs: `Whether an equal ${keyName} is here.`,
  name: "has",
  parameters: soughtKey,
  returns: BOOLEAN,
  body: look(code`return false;`, ({ hit }) => code`return ${hit};`),
});

export const findElement = ({ key, soughtKey, look }: Reader): Method => ({
  docs: "The stored element that equals this one, if there is one.",
  name: "find",
  parameters: soughtKey,
  returns: code`${key.api.result} | undefined`,
  body: look(
    code`return undefined;`,
    (found) => code`return ${found.miss} ? undefined : ${found.readKey};`,
    "key",
  ),
});

/** The value is read first, since a user's `clone` may throw, and then the entry was not used. */
export const returnUsed = ({ use, readValue }: Sighting): Code =>
  use
    ? code`
      const held = ${readValue};
      ${use}
      return held;`
    : code`return ${readValue};`;

/** Returns the value that was found, or runs `absent`. */
export const returnValue = (found: Sighting, absent?: Code): Code =>
  absent || found.use
    ? code`
      if (${found.miss}) ${absent ?? code`return undefined;`}
      ${returnUsed(found)}`
    : code`return ${found.miss} ? undefined : ${found.readValue};`;

export const orUndefined = ({ value, plan }: Pick<MapParts, "plan" | "value">): Code =>
  plan.value?.kind === "unknown" ? value.api.result : code`${value.api.result} | undefined`;

export const get = (parts: Reader & ValueParts): Method => ({
  docs: "The value stored under `key`, if there is one.",
  name: "get",
  parameters: parts.soughtKey,
  returns: orUndefined(parts),
  body: parts.look(code`return undefined;`, returnValue, "value"),
});

export function getOrThrow({ name, value, soughtKey, look }: Reader & ValueParts): Method {
  const absent = code`throw new RangeError(${literal(`${name}: no such key`)});`;
  return {
    docs: "The value stored under `key`. Throws a RangeError if there is none.",
    name: "getOrThrow",
    parameters: soughtKey,
    returns: value.api.result,
    body: look(absent, (found) => returnValue(found, absent), "value"),
  };
}

const isCloned = (plan: TablePlan): boolean =>
  findTypeIn(plan, (type) => type.kind === "import" && type.clone !== undefined) !== undefined;

export const getInto = ({
  plan,
  name,
  value,
  soughtKey,
  look,
  typeParameters,
}: Reader & ValueParts): Method | undefined =>
  value.assign && {
    docs: "Copies the value stored under `key` into `out`, allocating no object, and returns `out`. If there is none, returns undefined.",
    name: "getInto",
    parameters: { ...soughtKey, out: value.api.plain },
    returns: code`${value.api.plain} | undefined`,
    body: code`
      ${requireOut(name)}
      ${look(
        code`return undefined;`,
        (found) => code`
        if (${found.miss}) return undefined;
        ${!isCloned(plan) && found.use}
        ${assignOut(value, found.value, typeParameters.length > 0)}
        ${isCloned(plan) && found.use}
        return out;`,
        "value",
      )}`,
  };
