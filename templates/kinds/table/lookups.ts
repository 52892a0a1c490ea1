import { code, type Code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { BOOLEAN } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import type { Lookup } from "../../cores/core.ts";
import { refuseWith } from "../../helpers/errors.ts";
import { findTypeIn, parametersOf, typesOf } from "../../plan/queries.ts";
import type { TablePlan } from "../../plan/index.ts";
import { assignOut, requireOut } from "../common.ts";
import type { MapContext, Reader, ValueContext } from "./context.ts";

export const has = ({ lookupKey, look, keyName }: Reader): Method => ({
  docs: `Whether an equal ${keyName} is here.`,
  name: "has",
  parameters: lookupKey,
  returns: BOOLEAN,
  body: look(code`return false;`, ({ hit }) => code`return ${hit};`),
});

export const findElement = ({ key, lookupKey, look }: Reader): Method => ({
  docs: "The stored element that equals this one, if there is one.",
  name: "find",
  parameters: lookupKey,
  returns: code`${key.api.result} | undefined`,
  body: look(
    code`return undefined;`,
    (found) => code`return ${found.miss} ? undefined : ${found.readKey};`,
    "key",
  ),
});

/** The value is read first, since a user's `clone` may throw, and then the entry was not used. */
export const returnUsed = ({ use, readValue }: Lookup): Code =>
  use
    ? code`
      const held = ${readValue};
      ${use}
      return held;`
    : code`return ${readValue};`;

/** Returns the value that was found, or runs `absent`. */
export const returnValue = (found: Lookup, absent?: Code): Code =>
  absent || found.use
    ? code`
      if (${found.miss}) ${absent ?? code`return undefined;`}
      ${returnUsed(found)}`
    : code`return ${found.miss} ? undefined : ${(found.flat ?? found).readValue};`;

export const orUndefined = ({ value, plan }: Pick<MapContext, "plan" | "value">): Code =>
  plan.value?.kind === "unknown" ? value.api.result : code`${value.api.result} | undefined`;

export const get = (context: Reader & ValueContext): Method => ({
  docs: "The value stored under `key`, if there is one.",
  name: "get",
  parameters: context.lookupKey,
  returns: orUndefined(context),
  body: context.look(code`return undefined;`, returnValue, "value"),
});

export function getOrThrow({ name, value, lookupKey, look, core }: Reader & ValueContext): Method {
  // A `peek` refuses in three places.
  const absent = core.peek
    ? refuseWith("noSuchKeyError", name)
    : code`throw new RangeError(${literal(`${name}: no such key`)});`;
  return {
    docs: "The value stored under `key`. Throws a RangeError if there is none.",
    name: "getOrThrow",
    parameters: lookupKey,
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
  lookupKey,
  look,
}: Reader & ValueContext): Method | undefined =>
  value.assign && {
    docs:
      "Copies the value stored under `key` into `out`, allocating no object, " +
      "and returns `out`. If there is none, returns undefined.",
    name: "getInto",
    parameters: { ...lookupKey, out: value.api.plain },
    returns: code`${value.api.plain} | undefined`,
    body: code`
      ${requireOut(name)}
      ${look(
        code`return undefined;`,
        (found) => code`
        if (${found.miss}) return undefined;
        ${!isCloned(plan) && found.use}
        ${found.loadValue}
        ${assignOut(value, found.value, parametersOf(typesOf(plan).slice(1)).length > 0)}
        ${isCloned(plan) && found.use}
        return out;`,
        "value",
      )}`,
  };
