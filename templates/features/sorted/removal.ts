import { type Code, code, join } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { ROW } from "../../code/locals.ts";
import { NUMBER } from "../../code/members.ts";
import { literal, templateText } from "../../code/text.ts";
import type { WritableOrdered } from "../../cores/core.ts";
import { TABLE } from "../../kinds/table/context.ts";
import type { TypePlan } from "../../plan/index.ts";
import { childrenOf, isFloat, isMaybe, isReference, mayBeUndefined } from "../../plan/queries.ts";
import { bounding } from "./bounds.ts";
import type { Sorted } from "./context.ts";
import { itemOrNone } from "./items.ts";
import { type OutlineNode, variableOf } from "./outline.ts";

const removalBound = runtime("tree/bounds", "removalBound");

const mayBeNaN = (type: TypePlan): boolean =>
  isMaybe(type) || type.kind === "union"
    ? childrenOf(type).some(mayBeNaN)
    : isFloat(type) || isReference(type);

/** Throws for an `undefined` or a NaN that is no key, at any depth of what `owner` has under `name`. */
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

/** The members that take entries out by their place in the order. */
export function sortedRemovals(context: Sorted<WritableOrdered>): Members {
  const { name, ordered } = context;
  const { root, boundsType, interval } = bounding(context);
  const [returns, entry] = [itemOrNone(context), ordered.found(TABLE, ROW)];
  const popping = (method: string, which: string, row: Code): Method => ({
    docs: `Removes the ${which} item, and returns it.`,
    name: method,
    needs: ["removal"],
    returns,
    body: code`return this.#pop(${row});`,
  });
  return [
    popping("popFirst", "first", ordered.rowAfter(TABLE, ordered.firstGap(TABLE))),
    popping("popLast", "last", ordered.rowBefore(TABLE, ordered.lastGap(TABLE))),
    {
      name: "#pop",
      parameters: { row: NUMBER },
      returns,
      body: code`
        const item = this.#itemAt(row);
        if (${entry.hit}) ${entry.remove}
        return item;`,
    },
    {
      docs: "Removes the items within the bounds, and tells how many there were.",
      name: "deleteRange",
      needs: ["removal"],
      parameters: { bounds: boundsType },
      returns: NUMBER,
      body: code`
        const interval = ${interval(code`bounds`)};
        for (const side of ["gt", "gte", "lt", "lte", "prefix"]) {
          ${check(root, code`${templateText(name)}: deleteRange: \${side}`, code`bounds`, code`side`)}
        }
        return ${ordered.remove(TABLE, code`interval`)};`,
    },
  ];
}
