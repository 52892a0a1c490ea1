import { code, type Code } from "../code/code.ts";
import { helper, type Method } from "../code/declarations.ts";
import { getter } from "../code/members.ts";
import { literal } from "../code/text.ts";
import { findTypeIn } from "../plan-queries.ts";
import type { ContainerPlan } from "../plan.ts";
import { refuse } from "../runtime/errors.ts";

export const toStringTag = (name: string): Method =>
  getter("[Symbol.toStringTag]", undefined, code`string`, literal(name));

export const requireOwnKind = (name: string, self: Code): Code =>
  code`if (!(other instanceof ${self})) ${refuse(`${name}: other must be of this class`, code`other`)}`;

const jsonReady = helper(
  "jsonReady",
  (name) => code`
  /** JSON has no bigints and no bytes: they become decimal strings and arrays of numbers. */
  function ${name}(value: unknown): unknown {
    if (typeof value === "bigint") return String(value);
    if (value instanceof Uint8Array) return [...value];
    if (Array.isArray(value)) return value.map(${name});
    if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([field, inner]) => [field, ${name}(inner)]));
  }`,
);

export function toJSON(plan: ContainerPlan, item: Code): Method {
  const needsConversion = findTypeIn(
    plan,
    ({ kind }) => kind === "i64" || kind === "u64" || kind === "bytes",
  );
  return {
    docs: "The contents as an array, for `JSON.stringify`.",
    name: "toJSON",
    returns: needsConversion ? code`unknown[]` : code`${item}[]`,
    body: needsConversion ? code`return [...this].map(${jsonReady});` : code`return [...this];`,
  };
}
