import { type Code, code, join } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { THIS } from "../../code/members.ts";
import { type ArrayContext, copyRows } from "../../kinds/array/array-storage.ts";
import { engineSort, permute, sortedIndexes } from "../../kinds/array/sorting.ts";

const sameInSteps = runtime("shared/locks", "sameInSteps");

/** A writer that never pauses must not keep a sort from ending. */
const MOST_ATTEMPTS = 3;

/** Sorting takes long and may run the user's code, so it is done on a copy, with no lock held. */
export function sharedSort(context: ArrayContext): Code {
  const { element, rows, storage } = context;
  const [before, length] = [code`before`, context.lengthOf(THIS)];
  const isUnchanged = join(
    rows.columns.map(({ id }) => code`${sameInSteps}(this.#locks, this.${id}, before.${id})`),
    " && ",
  );
  const byEngine = engineSort(context);
  return code`
    ${
      byEngine &&
      code`
      if (compare === undefined) {
        const before = this.#clone();
        const sorted = before.#clone();
        sorted.#elements${byEngine};
        ${storage.exclusiveAll(
          THIS,
          code`
          if (${isUnchanged}) {
            ${copyRows(context, THIS, THIS, 0, code`sorted`, 0, length)}
            return this;
          }`,
        )}
      }`
    }
    for (let attempt = 1; ; attempt++) {
      ${sortedIndexes(context, element.order)}
      ${storage.exclusiveAll(
        THIS,
        code`
        if (!(${isUnchanged})) {
          if (attempt < ${MOST_ATTEMPTS}) continue;
          // What was written meanwhile goes where the element that it replaced would have gone.
          ${copyRows(context, THIS, before, 0, THIS, 0, length)}
        }
        ${permute(context)}`,
      )}
      return this;
    }`;
}
