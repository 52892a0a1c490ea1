import { code, join } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { BOOLEAN, NUMBER } from "../../code/members.ts";
import { pascalCase } from "../../code/text.ts";
import { answeringReader, throwingCheck } from "../../shape/intakes.ts";
import { takenParts } from "../../shape/parts.ts";
import { findType, isPartial } from "../../plan/queries.ts";
import type { TableContext } from "./context.ts";

/**
 * `static hash` and `static same`. The first uses the check of a write, unless that asks for more
 * than a lookup has, or copies.
 */
export function keyStatics({
  plan,
  name,
  title,
  key,
  keyName,
  takeKey,
  core,
}: TableContext): Members {
  const subject = `${name}: ${keyName}`;
  const differs =
    isPartial(plan.key) ||
    findType(
      plan.key,
      (type) => type.kind === "bytes" || (type.kind === "import" && type.clone !== undefined),
    );
  const check = differs
    ? throwingCheck(key, { variable: keyName, subject, to: "probe" }, title + pascalCase(keyName))
    : takeKey;
  const read = answeringReader(key, keyName, title + pascalCase(keyName));
  const [left, right] = [read("left"), read("right")];
  return [
    core.keyHash && {
      docs: `The ${keyName}'s hash, as an unsigned 32-bit integer.`,
      name: "hash",
      is: ["static"],
      parameters: { [keyName]: key.lookupType },
      returns: NUMBER,
      body: code`
        ${check}
        return ${core.keyHash.of(takenParts(key, keyName))} >>> 0;`,
    },
    {
      docs: `Whether the container takes these for the same ${keyName}.`,
      name: "same",
      is: ["static"],
      parameters: { left: key.lookupType, right: key.lookupType },
      returns: BOOLEAN,
      body: code`
        ${[left.statement, right.statement]}
        return ${join([left.fits, right.fits, key.match(left.parts, right.parts)], " && ")};`,
    },
  ];
}
