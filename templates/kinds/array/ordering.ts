import { code, type Code } from "../../code/code.ts";
import type { Method, Parameters } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { NUMBER, THIS } from "../../code/members.ts";
import { requireFunction } from "../../helpers/errors.ts";
import { throwingCheck } from "../../shape/intakes.ts";
import { read } from "../../shape/parts.ts";
import { requireOwnKind } from "../common.ts";
import type { ArrayContext } from "./array-storage.ts";
import { comparator, sort } from "./sorting.ts";
import { requireViews } from "./views.ts";

export const ordering = (context: ArrayContext): Method[] => [
  sort(context),
  compare(context),
  binarySearch(context),
];

const COMPARE = code`compare`;

/** An element type with no order of its own is given one by the caller. */
const orderParameter = (context: ArrayContext): Parameters =>
  context.element.order ? {} : { compare: comparator(context) };

const requireOrder = ({ name, element }: ArrayContext): Code | false =>
  !element.order && requireFunction(name, COMPARE);

function compare(context: ArrayContext): Method {
  const { self, element, storage, fixedLength } = context;
  const [left, right] = [context.cells(code`mine`, INDEX), context.cells(code`theirs`, INDEX)];
  const order =
    element.order?.(element.load(left), element.load(right)) ??
    code`compare(${read(element, left)}, ${read(element, right)})`;
  return {
    docs: "-1, 0 or 1, as this array comes before `other` in lexicographic order, equals it or comes after.",
    name: "compare",
    parameters: { other: self, ...orderParameter(context) },
    returns: code`-1 | 0 | 1`,
    body: code`
      ${requireOwnKind(context)}
      ${requireOrder(context)}
      ${[THIS, code`other`].map((owner) => requireViews(context, owner))}
      const [mine, theirs] = [${storage.stable(THIS)}, ${storage.stable(code`other`)}];
      for (let index = 0; index < ${fixedLength ?? code`Math.min(mine.#length, theirs.#length)`}; index++) {
        const order = ${order};
        if (order) return order < 0 ? -1 : 1;
      }
      return ${
        fixedLength === undefined
          ? code`mine.#length < theirs.#length ? -1 : mine.#length > theirs.#length ? 1 : 0`
          : 0
      };`,
  };
}

function binarySearch(context: ArrayContext): Method {
  const { element, storage } = context;
  const here = context.cells(THIS, INDEX);
  const order =
    element.order?.(element.load(here), context.valueParts) ??
    code`compare(${read(element, here)}, value)`;
  return {
    docs: "In a sorted array, the first index of an equal element, or `~index` of where it would go.",
    name: "binarySearch",
    parameters: {
      value: element.order ? element.api.lookup : element.api.result,
      ...orderParameter(context),
    },
    returns: NUMBER,
    body: code`
      ${requireOrder(context)}
      ${
        element.order &&
        throwingCheck(
          element,
          { variable: "value", subject: `${context.name}: element`, to: "probe" },
          `${context.title}Element`,
        )
      }
      let low = 0;
      let high = ${context.lengthOf(THIS)};
      let found = false;
      while (low < high) {
        const index = (low + high) >>> 1;
        ${storage.exclusive(
          THIS,
          INDEX,
          code`
          const order = ${order};
          if (order < 0) low = index + 1;
          else high = index;
          if (order === 0) found = true;`,
        )}
      }
      return found ? low : ~low;`,
  };
}
