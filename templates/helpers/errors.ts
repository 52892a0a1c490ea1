import { code, type Code, join } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { literal, templateText } from "../code/text.ts";

const describe = helper(
  "describe",
  (name) => code`
  /** A short account of \`value\` that runs none of its code. */
  function ${name}(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value.length > 40 ? \`\${value.slice(0, 40)}…\` : value);
    if (typeof value === "bigint") return \`\${value}n\`;
    return Object(value) === value ? \`this \${typeof value}\` : String(value);
  }`,
);

const misfit = helper(
  "misfit",
  (name) => code`
  /** A RangeError if \`value\` is of the type \`rightType\`, and otherwise a TypeError. */
  function ${name}(rule: string, value: unknown, rightType?: string): Error {
    const message = \`\${rule}, not \${${describe}(value)}\`;
    return typeof value === rightType ? new RangeError(message) : new TypeError(message);
  }`,
);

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
  subject: string,
  value: Code,
): Code {
  const error = helper(
    `not${hint}`,
    (name) => code`
    function ${name}(subject: string, value: unknown): Error {
      return ${misfit}(\`\${subject} must be ${templateText(mustBe)}\`, value${rightType && code`, ${literal(rightType)}`});
    }`,
  );
  return code`throw ${error}(${literal(subject)}, ${value});`;
}

const checkCallback = helper(
  "checkCallback",
  (name) => code`
  const ${name} = (owner: string, callback: unknown): void => {
    if (typeof callback !== "function") throw ${misfit}(\`\${owner}: callback must be a function\`, callback);
  };`,
);

export const requireFunction = (owner: string, callback: Code = code`callback`): Code =>
  code`${checkCallback}(${literal(owner)}, ${callback});`;

const checkCount = helper(
  "checkCount",
  (name) => code`
  function ${name}(subject: string, count: number, most = Number.MAX_SAFE_INTEGER, least = 0): void {
    if (Number.isSafeInteger(count) && count >= least && count <= most) return;
    const rule = most === Number.MAX_SAFE_INTEGER ? "a safe integer, 0 or more" : \`an integer from \${least} to \${most}\`;
    throw ${misfit}(\`\${subject} must be \${rule}\`, count, "number");
  }`,
);

export const requireCount = (subject: string, count: Code, most?: Code | number, least = 0): Code =>
  code`${checkCount}(${join([literal(subject), count, most, least > 0 && least])});`;
