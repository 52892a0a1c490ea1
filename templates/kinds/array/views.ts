import { type Code, code } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { counter, getter, THIS } from "../../code/members.ts";
import type { ArrayParts } from "./array-storage.ts";

function viewOf({
  element,
  cells,
  fixedLength,
}: ArrayParts): { type: Code; value: Code } | undefined {
  const arrays = cells(THIS, code`0`).map(({ array }) =>
    fixedLength === undefined ? code`${array}.subarray(0, this.#length)` : array,
  );
  return element.view?.(arrays);
}

/** Runs when an array whose length can change gets other columns. */
export const forgetViews = (parts: ArrayParts, owner: Code): Code | undefined =>
  viewOf(parts) && code`${owner}.#view = undefined;`;

/** `data` or `columns`. They are made once for each length, since a loop may ask at every step. */
export function views(parts: ArrayParts): Members {
  const view = viewOf(parts);
  if (!view) return undefined;
  const [name, docs] = parts.element.arithmetic
    ? ["data", "The typed array itself. Writes to it are not checked."]
    : ["columns", "The typed array of each numeric field. Writes to them are not checked."];
  if (parts.fixedLength !== undefined) return getter(name, docs, view.type, view.value);
  return [
    { name: "#view", type: code`${view.type} | undefined` },
    counter("#viewLength"),
    {
      docs: `${docs} A change of length or capacity ends it.`,
      name,
      is: ["get"],
      returns: view.type,
      body: code`
        if (this.#view === undefined || this.#viewLength !== this.#length) {
          this.#view = ${view.value};
          this.#viewLength = this.#length;
        }
        return this.#view;`,
    },
  ];
}
