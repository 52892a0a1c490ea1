import { code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { BOOLEAN, NUMBER, THIS } from "../../code/members.ts";
import { matchStored } from "../../shape/parts.ts";
import { callOwn } from "../common.ts";
import type { ArrayContext } from "./array-storage.ts";
import { clampIndex } from "./bulk.ts";
import { requireViews } from "./views.ts";

export function searching(context: ArrayContext): Method[] {
  const { self, selfClass, element, storage, fixedLength } = context;
  const length = context.lengthOf(THIS);
  const value = element.api.lookup;
  const take = context.takeLookup(code`return -1;`);
  const test = storage.exclusive(
    THIS,
    INDEX,
    code`if (${matchStored(element, context.cells(THIS, INDEX), context.valueParts)}) return index;`,
  );
  const theirs = element.load(context.cells(code`theirs`, INDEX));
  return [
    {
      docs: "The first index of an equal element, from `fromIndex` on, or -1.",
      name: "indexOf",
      parameters: { value, "fromIndex = 0": NUMBER },
      returns: NUMBER,
      body: code`
        ${take}
        for (let index = ${clampIndex}(fromIndex, ${length}); index < ${length}; index++) {
          ${test}
        }
        return -1;`,
    },
    {
      docs: "The last index of an equal element, from `fromIndex` back, or -1.",
      name: "lastIndexOf",
      parameters: { value, "fromIndex = Infinity": NUMBER },
      returns: NUMBER,
      body: code`
        ${take}
        const whole = Math.trunc(fromIndex) || 0;
        for (let index = whole < 0 ? whole + ${length} : Math.min(whole, ${length} - 1); index >= 0; index--) {
          ${test}
        }
        return -1;`,
    },
    {
      docs: "Whether an equal element is there, from `fromIndex` on.",
      name: "includes",
      parameters: { value, "fromIndex = 0": NUMBER },
      returns: BOOLEAN,
      body: code`return ${callOwn(context, "indexOf", code`value`, code`fromIndex`)} >= 0;`,
    },
    {
      docs: "Whether `other` has equal elements in the same order.",
      name: "equals",
      parameters: { other: self },
      returns: BOOLEAN,
      body: code`
        if (!(other instanceof ${selfClass})${fixedLength === undefined && code` || other.#length !== this.#length`})
          return false;
        ${requireViews(context, code`other`)}
        const theirs = ${storage.stable(code`other`)};
        for (let index = 0; index < ${length}; index++) {
          ${storage.exclusive(
            THIS,
            INDEX,
            code`if (!(${matchStored(element, context.cells(THIS, INDEX), theirs)})) return false;`,
          )}
        }
        return true;`,
    },
  ];
}
