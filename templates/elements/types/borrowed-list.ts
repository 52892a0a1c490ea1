import { cast, itemOf } from "../../code/casts.ts";
import { type Code, code, nth } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { identifier } from "../../code/text.ts";
import { partsOf, rebuild } from "../../shape/parts.ts";
import { findType, isNumeric } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape, Intake, Site } from "../../shape/index.ts";
import { asStored, input } from "./leaf.ts";
import { listShape } from "./list.ts";
import { checkArray } from "./tuple.ts";

/**
 * A list in a table's key. One of primitives is checked, hashed and compared where it lies, and
 * copied only to be stored.
 */
export function keyListShape(itemPlan: TypePlan, site: Site): BareShape {
  const list = listShape(itemPlan, site);
  const { item, itemSuffix: suffix, type } = list;
  const { fits } = item;
  if (!fits) return list;
  const own = nth(list.parts);
  const each = code`item`;
  // −0 is no integer of its own.
  const hasIntegers = findType(itemPlan, (inner) => isNumeric(inner) && !/64$/.test(inner.kind));
  const copy = helper(
    `copy${list.title}`,
    (name) => code`
    const ${name} = (items: ${type}): ${type} => {
      const copy = new Array<${item.type}>(items.length);
      for (let i = 0; i < copy.length; i++) {
        const ${each} = ${itemOf(code`items`, code`i`, item.type)};
        if (!(${fits(each)})) throw ${runtime("api/errors", "changedWhileRead")}("A list");
        copy[i] = ${hasIntegers ? code`${each} === 0 ? 0 : ${each}` : each};
      }
      return copy;
    };`,
  );
  const refusal = (intake: Intake): Code =>
    helper(
      `refuse${site.title}Item`,
      (name) => code`
      /** Throws for an item that does not fit, and says why. */
      function ${name}(${input(intake, { suffix })}: ${item.type}): ${item.type} {
        ${item.take(intake)}
        return ${rebuild(item, partsOf(item, intake.variable), "lend")};
      }`,
    );
  return {
    ...list,
    parts: [{ ...own, isBorrowed: true, copy }],
    take(intake) {
      const [value, items, one] = [
        input(intake, site),
        input(intake, own),
        input(intake, { suffix }),
      ];
      const position = identifier(`at${suffix}`);
      const borrowed = asStored(value, site, type);
      return code`
        ${checkArray(intake, site, [itemPlan])}
        ${intake.isKept ? code`let` : code`const`} ${items} = ${borrowed};
        for (let ${position} = 0; ${position} < ${items}.length; ${position}++) {
          const ${one}: unknown = ${items}[${position}];
          if (!(${fits(one)})) ${intake.otherwise ?? code`${refusal(intake)}(${cast(one, item.type)});`}
        }
        ${intake.isKept && code`${items} = ${copy}(${items});`}`;
    },
    build: (parts) => code`${copy}(${nth(parts)})`,
  };
}
