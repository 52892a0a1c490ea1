import { type Code, code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { literal, templateText } from "../../code/text.ts";
import type { TypePlan } from "../../plan/index.ts";
import { childrenOf, isFloat, isMaybe, isReference, mayBeUndefined } from "../../plan/queries.ts";
import { type OutlineNode, variableOf } from "./outline.ts";

const removalBound = runtime("tree/bounds", "removalBound");

const mayBeNaN = (type: TypePlan): boolean =>
  isMaybe(type) || type.kind === "union"
    ? childrenOf(type).some(mayBeNaN)
    : isFloat(type) || isReference(type);

function check(node: OutlineNode, subject: Code, owner: Code, name: Code): Code {
  const { type } = node;
  const keys = [mayBeUndefined(type) && code`undefined`, mayBeNaN(type) && code`NaN`];
  const given = code`${removalBound}(${join([
    code`\`${subject}\``,
    owner,
    name,
    keys.some(Boolean) && code`[${join(keys)}]`,
  ])})`;
  if (!("children" in node)) return code`${given};`;
  return code`
    const ${variableOf(node)} = ${given};
    ${node.children.map((child) => {
      const step = type.kind === "struct" ? `.${child.name}` : `[${child.name}]`;
      return check(
        child,
        code`${subject}${templateText(step)}`,
        variableOf(node),
        literal(child.name),
      );
    })}`;
}

/** Throws for an `undefined` or a NaN that is no key, at any depth of `bounds`. */
export const checkRemoval = (name: string, root: OutlineNode, bounds: Code): Code => code`
  for (const side of ["gt", "gte", "lt", "lte", "prefix"]) {
    ${check(root, code`${templateText(name)}: deleteRange: \${side}`, bounds, code`side`)}
  }`;
