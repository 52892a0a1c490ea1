import { code, type Code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { flatten } from "../../code/members.ts";
import type { Shape } from "../../shape.ts";
import { restore } from "../../types/unknown.ts";
import type { KeyContext, ValueContext } from "./context.ts";

/** The methods of `Map` and `Set` that take a key or a value. */
const INFERRED_FROM = ["has", "get", "delete", "add", "set", "getOrInsert", "getOrInsertComputed"];

/**
 * The compiler infers the `K` and `V` of a `Map<K, V>` from each method's last overload. With only the
 * readonly types that arguments may have, it would take the results for readonly too.
 */
export function withPlainOverloads(
  { key, value }: KeyContext & Partial<ValueContext>,
  members: Members,
): Members {
  const plain: Record<string, Code | false | undefined> = {
    key: key.takesReadonly && key.api.result,
    element: key.takesReadonly && key.api.result,
    value: value?.takesReadonly && value.api.result,
    callback: value?.takesReadonly && code`(key: ${key.api.result}) => ${value.api.result}`,
  };
  return flatten(members).map((member) => {
    if (!("body" in member) || !INFERRED_FROM.includes(member.name)) return member;
    const { docs, parameters = {}, returns } = member;
    if (!Object.keys(parameters).some((name) => plain[name])) return member;
    const narrow = Object.entries(parameters).map(
      ([name, type]) => [name, plain[name] || type] as const,
    );
    return {
      ...member,
      docs: undefined,
      overloads: [
        { docs, parameters, returns },
        // `this` stops linters from asking for one signature in place of the two.
        { parameters: { this: code`unknown`, ...Object.fromEntries(narrow) }, returns },
      ],
    };
  });
}

/** For an argument of `call`, which sees only the last overload. */
export const asPlain = (shape: Shape, argument: Code): Code =>
  shape.takesReadonly ? code`${restore}<${shape.api.result}>(${argument})` : argument;
