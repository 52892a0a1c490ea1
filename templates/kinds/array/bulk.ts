import { code, type Code } from "../../code/code.ts";
import { type Members, type Method, runtime } from "../../code/declarations.ts";
import { INDEX } from "../../code/locals.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { type Column, times } from "../../cores/rows.ts";
import { requireCount } from "../../helpers/errors.ts";
import { takenParts } from "../../shape/parts.ts";
import { hasZero } from "../../plan/queries.ts";
import { exchange, requireOwnKind } from "../common.ts";
import { type ArrayContext, copyRows } from "./array-storage.ts";
import { forgetViews, requireViews } from "./views.ts";

export const clampIndex = runtime("api/arrays", "clampIndex");

/** The methods that write many elements. */
export const bulkWrites = (context: ArrayContext): Members => [
  fill(context),
  setAll(context),
  reset(context),
  reverse(context),
  copyWithin(context),
  clone(context),
  swap(context),
];

/** Copies the element at `index` over the rest up to `stop`. Each round doubles the filled stretch. */
const spreadFirst = (context: ArrayContext): Code => code`
  for (let done = 1; index + done < stop; done *= 2) {
    const count = Math.min(done, stop - index - done);
    ${copyRows(context, THIS, THIS, code`index + done`, THIS, INDEX, code`count`)}
  }`;

function fill(context: ArrayContext): Method {
  const { element, storage } = context;
  const length = context.lengthOf(THIS);
  return {
    docs: "Stores `value` from `start` up to `end`.",
    name: "fill",
    parameters: { value: element.api.input, "start = 0": NUMBER, "end = Infinity": NUMBER },
    returns: THIS,
    body: code`
      ${context.takeValue}
      const index = ${clampIndex}(start, ${length});
      const stop = ${clampIndex}(end, ${length});
      if (index >= stop) return this;
      ${storage.exclusiveAll(
        THIS,
        code`${[element.store(context.cells(THIS, INDEX), context.valueParts), spreadFirst(context)]}`,
      )}
      return this;`,
  };
}

function setAll(context: ArrayContext): Method {
  const { name, element, storage } = context;
  const length = context.lengthOf(THIS);
  return {
    docs: "Stores `values` from `offset` on. If one of them does not fit, none is stored.",
    name: "setAll",
    parameters: { values: code`Iterable<${element.api.input}>`, "offset = 0": NUMBER },
    returns: code`this`,
    body: code`
      ${requireCount(`${name}: the offset`, code`offset`)}
      const refusal = ${literal(`${name}: the values run past the end`)};
      const checked: ${element.type}[] = [];
      for (const value of values) {
        if (offset + checked.length >= ${length}) throw new RangeError(refusal);
        ${context.takeValue}
        checked.push(${element.build(takenParts(element, "value"), "lend")});
      }
      if (offset + checked.length > ${length}) throw new RangeError(refusal);
      let index = offset;
      ${storage.exclusiveAll(
        THIS,
        code`
        for (const value of checked) {
          ${element.store(context.cells(THIS, INDEX), element.split(code`value`))}
          ${storage.pulse(context, THIS, INDEX)}
          index++;
        }`,
      )}
      return this;`,
  };
}

function reset(context: ArrayContext): Method | false {
  const { plan, rows, storage } = context;
  const length = context.lengthOf(THIS);
  const zero = (count: Code | number): Code =>
    code`${rows.columns.map(({ id, zero, stride }) => code`this.${id}.fill(${zero}, 0, ${times(count, stride)});`)}`;
  return (
    hasZero(plan.element) && {
      docs: "Makes every element zero.",
      name: "reset",
      returns: VOID,
      body: storage.isPrivate
        ? storage.exclusiveAll(THIS, zero(context.fixedLength ?? length))
        : code`
          const [index, stop] = [0, ${length}];
          ${storage.exclusiveAll(THIS, code`${[zero(1), spreadFirst(context)]}`)}`,
    }
  );
}

function reverse(context: ArrayContext): Method {
  const { rows, storage } = context;
  const length = context.lengthOf(THIS);
  const reverseColumn = ({ id, stride, blank, type, fallback }: Column): Code =>
    storage.isPrivate && stride === 1 && !blank
      ? code`this.${id}.subarray(0, ${length}).reverse();`
      : code`
        for (let low = 0, high = ${length} - 1; low < high; low++, high--) {
          ${[code`const column: ${type} = this.${id};`, exchangeCells(stride, fallback)]}
          ${storage.pulse(context, THIS, code`low`)}
        }`;
  return {
    docs: "Reverses the array in place.",
    name: "reverse",
    returns: THIS,
    body: code`
      ${storage.exclusiveAll(THIS, code`${rows.columns.map(reverseColumn)}`)}
      return this;`,
  };
}

function exchangeCells(stride: number, fallback: Code | undefined): Code {
  const [low, high] = [code`low`, code`high`].map(
    (row) => code`column[${times(row, stride)}${stride > 1 && code` + i`}]`,
  );
  const orBlank = fallback && code` ?? ${fallback}`;
  const exchange = code`
    const kept = ${low}${orBlank};
    ${low} = ${high}${orBlank};
    ${high} = kept;`;
  return stride === 1 ? exchange : code`for (let i = 0; i < ${stride}; i++) { ${exchange} }`;
}

function copyWithin(context: ArrayContext): Method {
  const length = context.lengthOf(THIS);
  return {
    docs: "Copies the elements from `start` up to `end` to `target`.",
    name: "copyWithin",
    parameters: { target: NUMBER, start: NUMBER, "end = Infinity": NUMBER },
    returns: THIS,
    body: code`
      const to = ${clampIndex}(target, ${length});
      const from = ${clampIndex}(start, ${length});
      const count = Math.max(Math.min(${clampIndex}(end, ${length}) - from, ${length} - to), 0);
      ${context.storage.exclusiveAll(THIS, copyRows(context, THIS, THIS, code`to`, THIS, code`from`, code`count`))}
      return this;`,
  };
}

const copyAll = (context: ArrayContext, owner: Code, to: Code, from: Code): Code =>
  context.storage.exclusiveAll(
    owner,
    copyRows(context, owner, to, 0, from, 0, context.lengthOf(from)),
  );

function clone(context: ArrayContext): Method[] {
  const { self, fixedLength } = context;
  const needsValues = fixedLength !== undefined && !hasZero(context.plan.element);
  return [
    {
      docs: "An independent copy.",
      name: "clone",
      returns: self,
      body: code`return this.#clone();`,
    },
    {
      name: "#clone",
      returns: self,
      body: code`
        const copy = new ${self}(${needsValues && code`this.#values()`});
        ${fixedLength === undefined && code`copy.#reallocate(this.#length); copy.#length = this.#length;`}
        ${copyAll(context, THIS, code`copy`, THIS)}
        return copy;`,
    },
  ];
}

function swap(context: ArrayContext): Method {
  const { self, storage, fixedLength } = context;
  return {
    docs:
      `Exchanges contents with \`other\`. ` +
      `Views stay with their array${fixedLength === undefined ? ", unless the lengths differ" : ""}.`,
    name: "swap",
    parameters: { other: self },
    returns: VOID,
    body: code`
      ${requireOwnKind(context)}
      ${storage.swap?.(context) ?? exchangeElements(context)}`,
  };
}

function exchangeElements(context: ArrayContext): Code {
  const { rows, fixedLength } = context;
  const other = code`other`;
  return code`
    ${[THIS, other].map((owner) => requireViews(context, owner))}
    ${
      fixedLength === undefined &&
      code`
      if (this.#length !== other.#length) {
        ${[...rows.columns.map(({ id }) => id), code`#length`, code`#capacity`].map(exchange)}
        ${[THIS, other].map((owner) => forgetViews(context, owner))}
        return;
      }`
    }
    const mine = this.#clone();
    ${copyAll(context, THIS, THIS, other)}
    ${copyAll(context, other, other, code`mine`)}`;
}
