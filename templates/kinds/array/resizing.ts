import { code, type Code, join } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { counter, getter, NUMBER, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { grownCapacity, MOST_ENTRIES, reserved } from "../../cores/growth.ts";
import { times } from "../../cores/rows.ts";
import { refuse, requireCount } from "../../helpers/errors.ts";
import { hasZero } from "../../plan/queries.ts";
import type { ArrayContext } from "./array-storage.ts";
import { forgetViews, keepRoom, requireViews } from "./views.ts";

const LENGTH = code`this.#length`;

/** The members of an array whose length is chosen at run time. Its columns have room to spare. */
export const resizing = (context: ArrayContext): Members => [
  counter("#length"),
  counter("#capacity"),
  stack(context),
  resize(context),
  room(context),
];

const releaseFrom = ({ rows }: ArrayContext, start: Code | number): Code =>
  code`${rows.columns.map(({ id, blank }) => blank && code`this.${id}.fill(${blank}, ${start}, ${LENGTH});`)}`;

function stack(context: ArrayContext): Method[] {
  const { element, rows, cells } = context;
  return [
    {
      docs: "Adds `value` at the end, and returns the new length.",
      name: "push",
      parameters: { "...values": code`[value: ${element.api.input}]` },
      returns: NUMBER,
      body: code`
        if (values.length !== 1 && !${runtime("api/arrays", "isFromForEach")}(values))
          ${refuse(`${context.name}: push takes 1 value`, code`values.length`)}
        const value = values[0];
        ${context.takeValue}
        ${requireViews(context, THIS)}
        const index = ${LENGTH};
        if (index === this.#capacity) this.#reallocate(${grownCapacity(context.name, INDEX)});
        ${keepRoom(context)}
        ${element.store(cells(THIS, INDEX), context.valueParts)}
        ${LENGTH} = index + 1;
        return index + 1;`,
    },
    {
      docs: "Removes the last element and returns it, or returns undefined if there is none.",
      name: "pop",
      returns: code`${element.api.result} | undefined`,
      body: code`
        if (${LENGTH} === 0) return undefined;
        const index = ${LENGTH} - 1;
        const last = this.#read(index);
        ${rows.release(THIS, INDEX)}
        ${LENGTH} = index;
        ${keepRoom(context)}
        return last;`,
    },
    {
      docs: "Removes everything, and keeps the capacity.",
      name: "clear",
      returns: VOID,
      body: code`${[releaseFrom(context, 0), code`${LENGTH} = 0;`, keepRoom(context)]}`,
    },
  ];
}

function resize(context: ArrayContext): Method[] {
  const { name, element, rows } = context;
  const zeroed = hasZero(context.plan.element);
  return [
    {
      docs: `Changes the length. New elements are \`value\`${zeroed ? ", or zero" : ""}.`,
      name: "resize",
      parameters: { length: NUMBER, "value?": element.api.input },
      returns: VOID,
      body: code`
        ${requireCount(`${name}: the length`, code`length`, MOST_ENTRIES)}
        if (value === undefined) {
          ${
            !zeroed &&
            code`
              if (length > ${LENGTH})
                throw new RangeError(${literal(`${name}: the element type has no zero, so growing needs a value`)});`
          }
          this.#setLength(length);
          return;
        }
        ${context.takeValue}
        const start = ${LENGTH};
        this.#setLength(length);
        for (let index = start; index < length; index++) {
          ${element.store(context.cells(THIS, INDEX), context.valueParts)}
        }`,
    },
    {
      docs: "New elements are zero, and so is the room of those that go.",
      name: "#setLength",
      parameters: { length: NUMBER },
      returns: VOID,
      body: code`
        ${requireViews(context, THIS)}
        if (length > this.#capacity) this.#reallocate(${reserved}(length, this.#capacity));
        ${releaseFrom(context, code`length`)}
        ${rows.columns.map(
          ({ id, blank, zero, stride }) =>
            !blank &&
            code`this.${id}.fill(${zero}, ${times(
              code`Math.min(${LENGTH}, length)`,
              stride,
            )}, ${times(code`Math.max(${LENGTH}, length)`, stride)});`,
        )}
        ${LENGTH} = length;`,
    },
  ];
}

const room = (context: ArrayContext): Members => [
  getter("capacity", "How many elements there is room for.", NUMBER, code`this.#capacity`),
  {
    docs: "Makes room for `count` elements in all.",
    name: "reserve",
    parameters: { count: NUMBER },
    returns: VOID,
    body: code`
      ${requireCount(`${context.name}: count`, code`count`, MOST_ENTRIES)}
      ${keepRoom(context)}
      if (count > this.#capacity) this.#reallocate(${reserved}(count, this.#capacity));`,
  },
  {
    docs: "Gives back the room that is not in use.",
    name: "trim",
    returns: VOID,
    body: code`if (${LENGTH} < this.#capacity) this.#reallocate(${LENGTH});`,
  },
  {
    docs: "Allocates first, so that running out of memory leaves the array as it was.",
    name: "#reallocate",
    parameters: { capacity: NUMBER },
    returns: VOID,
    body: code`
      ${requireViews(context, THIS)}
      const columns = [${join(context.rows.columns.map(({ allocate }) => allocate(code`capacity`)))}] as const;
      ${context.rows.columns.map(({ id, stride, blank }, position) =>
        blank
          ? code`this.${id}.slice(0, ${LENGTH}).forEach((item, index) => { columns[${position}][index] = item; });`
          : code`columns[${position}].set(this.${id}.subarray(0, ${times(LENGTH, stride)}));`,
      )}
      [${join(context.rows.columns.map(({ id }) => code`this.${id}`))}] = columns;
      this.#capacity = capacity;
      ${forgetViews(context, THIS)}`,
  },
];
