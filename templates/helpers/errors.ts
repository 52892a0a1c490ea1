import { code, type Code, join } from "../code/code.ts";
import { helper, runtime } from "../code/declarations.ts";
import { literal, templateText } from "../code/text.ts";

const misfit = runtime("api/errors", "misfit");

export type TypeOfName = "number" | "bigint" | "string";

/** Throws for `value`, which breaks `rule`: a RangeError if it has `rightType`, else a TypeError. */
export const refuse = (rule: string, value: Code, rightType?: TypeOfName): Code =>
  code`throw ${misfit}(${literal(rule)}, ${value}${rightType && code`, ${literal(rightType)}`});`;

/** What a value must be. `name` names the helper that makes the error. */
export interface Rule {
  readonly name: string;
  readonly mustBe: string;
  readonly rightType?: TypeOfName;
  /** For an object of the right type: what to show in its place, such as its length. */
  readonly shown?: Code;
}

/** Like `refuse`, for a rule that many methods state. */
export function refuseAs(
  { name: hint, mustBe, rightType }: Rule,
  subject: Code,
  value: Code,
): Code {
  const error = helper(
    `not${hint}`,
    (name) => code`
    function ${name}(subject: string, value: unknown): Error {
      return ${misfit}(\`\${subject} must be ${templateText(mustBe)}\`, value${
        rightType && code`, ${literal(rightType)}`
      });
    }`,
  );
  return code`throw ${error}(${subject}, ${value});`;
}

const checkCallback = runtime("api/errors", "checkCallback");

export const requireFunction = (owner: string, callback: Code = code`callback`): Code =>
  code`${checkCallback}(${literal(owner)}, ${callback});`;

export const requireCount = (subject: string, count: Code, most?: Code | number, least = 0): Code =>
  code`${runtime(
    "api/errors",
    most === undefined ? "checkAnyCount" : "checkCount",
  )}(${join([literal(subject), count, most, least > 0 && least])});`;

/** Like `refuse`, for a rule that several methods of one class state, so that its text stands once. */
export function refuseOnce(title: string, rule: string, value: Code, rightType?: TypeOfName): Code {
  const error = helper(
    `wrong${title}`,
    (name) => code`
    function ${name}(value: unknown): Error {
      return ${misfit}(${join([literal(rule), code`value`, rightType && literal(rightType)])});
    }`,
  );
  return code`throw ${error}(${value});`;
}

/** Throws a RangeError whose text stands once in the module. */
export const refuseWith = (error: "emptyError" | "noSuchKeyError", owner: string): Code =>
  code`throw ${runtime("api/errors", error)}(${literal(owner)});`;
