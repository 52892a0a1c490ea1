import { type Code, code, join, nth } from "../../code/code.ts";
import { apiType, helper, runtime } from "../../code/declarations.ts";
import { TABLE_HERE } from "../../code/locals.ts";
import { identifier, literal, propertyName } from "../../code/text.ts";
import { TABLE } from "../../kinds/table/context.ts";
import { mayBeUndefined, parametersOf } from "../../plan/queries.ts";
import type { Sorted } from "./context.ts";
import { byFields } from "./fields.ts";
import { leavesOf, outline, type OutlineNode } from "./outline.ts";
import { hasStart, startType } from "./prefix.ts";
import { byUnits } from "./units.ts";

/** How a container takes a bound, and finds its gap. */
export interface Bounding {
  readonly root: OutlineNode;
  /** The types of a bound, and of an object of bounds. */
  readonly type: Code;
  readonly boundsType: Code;
  /** The gap before the keys that the unchecked `bound` stands for, or after them. */
  gap(bound: Code, isAfter: boolean): Code;
  /** The same for the unchecked object `bounds`. */
  interval(bounds: Code): Code;
}

function typeOf(node: OutlineNode, isPrefix = false): Code {
  if (!("children" in node)) return code`${node.shape.api.lookup}${isPrefix && startType(node)}`;
  const optional = node.children.map((child) => code`(${typeOf(child, isPrefix)} | undefined)`);
  const some =
    node.type.kind === "struct"
      ? code`{ ${node.children.map(
          (child, at) => code`readonly ${propertyName(child.name)}?: ${nth(optional, at)};`,
        )} }`
      : code`readonly [${join(optional.map((type) => code`${type}?`))}]`;
  return code`(${node.shape.api.lookup} | ${some})`;
}

export function bounding(context: Sorted): Bounding {
  const { plan, name, title, key, core, ordered } = context;
  const root = outline(plan, key);
  const isWhole = !("children" in root);
  const {
    taken,
    take,
    compare,
    gapOf: search,
  } = isWhole && ordered.spanIn ? byUnits(context, root) : byFields(context, root);
  const compareToBound = helper(
    `compareToBoundOf${title}Row`,
    (own) => code`
    const ${own} = (table: ${core.table}, row: number, taken: ${taken}): number => {
      ${compare}
    };`,
  );
  const gapOf = helper(
    `gapOf${title}Bound`,
    (own) => code`
    const ${own} = (table: ${core.table}, taken: ${taken}, isAfter: boolean): number => {
      ${search(compareToBound)}
    };`,
  );
  const gapAfter = helper(
    `gapAfter${title}Rows`,
    (own) => code`
    function ${own}(table: ${core.table}, holds: (row: number) => boolean): number {
      ${ordered.gapAfterAll(TABLE_HERE, (row) => code`holds(${row})`)}
    }`,
  );
  const type =
    isWhole || parametersOf([plan.key]).length > 0
      ? typeOf(root)
      : apiType(
          `${title}Bound`,
          (own) => code`
          /** A key of ${identifier(title)}, or its leading fields, which stand for every key that starts so. */
          type ${own} = ${typeOf(root)};`,
        );
  const starts = leavesOf(root).some((leaf) => hasStart(leaf.type));
  const prefixType = starts ? typeOf(root, true) : isWhole ? code`undefined` : type;
  return {
    root,
    type,
    boundsType: code`${runtime("tree/bounds", "Bounds")}<${type}, ${prefixType}>`,
    gap: (bound, isAfter) => code`${gapOf}(${TABLE}, ${take}(${bound}), ${literal(isAfter)})`,
    interval: (bounds) =>
      code`${runtime("tree/bounds", "intervalOf")}(${literal(name)}, ${bounds}, ${take},
        ${gapOf}, ${compareToBound}, ${gapAfter}${mayBeUndefined(plan.key) && code`, true`})`,
  };
}
