import { code, nothing } from "../../code/code.ts";
import { helper, type Method } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER } from "../../code/members.ts";
import { literal, pascalCase } from "../../code/text.ts";
import { throwingCheck } from "../../intakes.ts";
import { partsOf } from "../../parts.ts";
import { findType, isPartial } from "../../plan-queries.ts";
import type { TableParts } from "./table-parts.ts";

const falseIfMisfit = helper(
  "falseIfMisfit",
  (name) => code`
  /** What cannot be stored is the same as nothing. Any other error is the caller's own. */
  function ${name}(error: unknown, subject: string): false {
    if (error instanceof Error && error.message.startsWith(subject)) return false;
    throw error;
  }`,
);

/** `static hash` and `static same`. They use the check of a write, unless that asks for more than a lookup has, or copies. */
export function keyStatics({
  plan,
  name,
  title,
  key,
  keyName,
  keyCheck,
  core,
}: TableParts): Method[] {
  const subject = `${name}: ${keyName}`;
  const differs =
    isPartial(plan.key) ||
    findType(
      plan.key,
      (type) => type.kind === "bytes" || (type.kind === "import" && type.clone !== undefined),
    );
  const check = differs
    ? throwingCheck(key, { variable: keyName, subject, to: "probe" }, title + pascalCase(keyName))
    : keyCheck;
  const [left, right] = [check.takeFrom("left"), check.takeFrom("right")];
  const compare = code`${[left.statement, right.statement, code`return ${key.match(left.parts, right.parts)};`]}`;
  return [
    {
      docs: `The ${keyName}'s hash, as an unsigned 32-bit integer.`,
      name: "hash",
      is: ["static"],
      parameters: { [keyName]: key.lookupType },
      returns: NUMBER,
      body: code`
        ${check.take}
        return ${core.keyHash.of(partsOf(key, keyName))} >>> 0;`,
    },
    {
      docs: `Whether the container takes these for the same ${keyName}.`,
      name: "same",
      is: ["static"],
      parameters: { left: key.lookupType, right: key.lookupType },
      returns: BOOLEAN,
      body:
        left.statement === nothing
          ? compare
          : code`
            try {
              ${compare}
            } catch (error) {
              return ${falseIfMisfit}(error, ${literal(subject)});
            }`,
    },
  ];
}
