import { type Code, code, join } from "../../code/code.ts";
import type { Members } from "../../code/declarations.ts";
import { counter, getter, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { lists } from "../../plan/queries.ts";
import type { ArrayContext } from "./array-storage.ts";

function viewOf({
  element,
  cells,
  fixedLength,
}: ArrayContext): { type: Code; value: Code } | undefined {
  const arrays = cells(THIS, code`0`).map(({ array }) =>
    fixedLength === undefined ? code`${array}.subarray(0, this.#length)` : array,
  );
  return element.view?.(arrays);
}

const hasView = (context: ArrayContext): boolean =>
  lists(context.plan, "data", "columns") && viewOf(context) !== undefined;

/** Runs when an array whose length can change gets other columns. */
export const forgetViews = (context: ArrayContext, owner: Code): Code | undefined =>
  hasView(context) ? code`${owner}.#view = undefined;` : undefined;

/** For the methods of a stack, whose spare room a view must leave alone. */
export const keepRoom = (context: ArrayContext): Code | undefined =>
  hasView(context) ? code`this.#trimsLeft = -1;` : undefined;

/** A typed array whose buffer was transferred reads as nothing and ignores writes. */
export const requireViews = (context: ArrayContext, owner: Code): Code | undefined =>
  canLoseBuffer(context) ? code`${owner}.#checkBuffers();` : undefined;

const canLoseBuffer = ({ element, fixedLength, plan, storage }: ArrayContext): boolean =>
  element.view !== undefined &&
  lists(plan, "data", "columns") &&
  fixedLength !== 0 &&
  storage.isPrivate;

function checkBuffers(context: ArrayContext): Members {
  const least = context.fixedLength === undefined ? code`< this.#capacity` : code`=== 0`;
  const lost = context.rows.columns.map(
    ({ id, blank }) => !blank && code`this.${id}.length ${least}`,
  );
  return (
    canLoseBuffer(context) && {
      name: "#checkBuffers",
      returns: VOID,
      body: code`
        if (${join(lost, " || ")})
          throw new TypeError(${literal(`${context.name}: its buffer was transferred, and the elements with it`)});`,
    }
  );
}

/** How often in a row a view may copy the array after a small change of length. More would make a loop quadratic. */
const FREE_TRIMS = 8;

/** `data` or `columns`. They are made once for each length, since a loop may ask at every step. */
export function views(context: ArrayContext): Members {
  const view = viewOf(context);
  if (!view) return undefined;
  const [name, docs] = context.element.arithmetic
    ? ["data", "The typed array itself. Writes to it are not checked."]
    : ["columns", "The typed array of each numeric field. Writes to them are not checked."];
  if (context.fixedLength !== undefined)
    return [getter(name, docs, view.type, view.value), checkBuffers(context)];
  return [
    { name: "#view", type: code`${view.type} | undefined` },
    counter("#viewLength"),
    counter(
      "#trimsLeft",
      "An array that only resizes shows an exact buffer, unless small steps have used this up. It is -1 for a stack.",
      FREE_TRIMS,
    ),
    checkBuffers(context),
    {
      docs: `${docs} A change of length or capacity ends it.`,
      name,
      is: ["get"],
      returns: view.type,
      body: code`
        if (this.#view === undefined || this.#viewLength !== this.#length) {
          const isCheap = Math.abs(this.#length - this.#viewLength) * 8 + 256 >= this.#length;
          if (isCheap && this.#trimsLeft >= 0) this.#trimsLeft = ${FREE_TRIMS};
          if (this.#trimsLeft > 0 && this.#length < this.#capacity) {
            this.#trimsLeft--;
            this.#reallocate(this.#length);
          }
          this.#view = ${view.value};
          this.#viewLength = this.#length;
        }
        return this.#view;`,
    },
  ];
}
