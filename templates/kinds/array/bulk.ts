import { code, type Code } from "../../code/code.ts";
import { helper, type Members, type Method } from "../../code/declarations.ts";
import { NUMBER, THIS, VOID } from "../../code/members.ts";
import { literal } from "../../code/text.ts";
import { times } from "../../cores/rows.ts";
import { partsOf } from "../../parts.ts";
import { hasZero } from "../../plan-queries.ts";
import { requireCount } from "../../runtime/errors.ts";
import { requireOwnKind } from "../common.ts";
import { INDEX } from "./array-parts.ts";
import type { ArrayParts } from "./array-storage.ts";

export const clampIndex = helper(
  "clampIndex",
  (name) => code`
  /** As \`Array\` reads a bound: from the end if it is negative, and never outside. */
  function ${name}(index: number, length: number): number {
    const whole = Math.trunc(index) || 0;
    return whole < 0 ? Math.max(length + whole, 0) : Math.min(whole, length);
  }`,
);

/** The methods that write many elements. */
export const bulkWrites = (parts: ArrayParts): Members => [
  fill(parts),
  setAll(parts),
  reset(parts),
  reverse(parts),
  copyWithin(parts),
  clone(parts),
  swap(parts),
];

function fill(parts: ArrayParts): Method {
  const { element, rows, storage } = parts;
  const length = parts.lengthOf(THIS);
  return {
    docs: "Stores `value` from `start` up to `end`.",
    name: "fill",
    parameters: { value: element.type, "start = 0": NUMBER, "end = Infinity": NUMBER },
    returns: code`this`,
    body: code`
      ${parts.takeValue}
      const index = ${clampIndex}(start, ${length});
      const stop = ${clampIndex}(end, ${length});
      if (index >= stop) return this;
      ${storage.exclusiveAll(
        THIS,
        code`
        ${element.store(parts.cells(THIS, INDEX), parts.valueParts)}
        // Each round doubles the filled stretch.
        for (let done = 1; index + done < stop; done *= 2) {
          const count = Math.min(done, stop - index - done);
          ${rows.columns.map(
            ({ id, stride }) =>
              code`this.${id}.copyWithin(${times(code`index + done`, stride)}, ${times(INDEX, stride)}, ${times(code`index + count`, stride)});`,
          )}
        }`,
      )}
      return this;`,
  };
}

function setAll(parts: ArrayParts): Method {
  const { name, element, storage } = parts;
  const length = parts.lengthOf(THIS);
  return {
    docs: "Stores `values` from `offset` on. If one of them does not fit, none is stored.",
    name: "setAll",
    parameters: { values: code`Iterable<${element.type}>`, "offset = 0": NUMBER },
    returns: code`this`,
    body: code`
      ${requireCount(`${name}: the offset`, code`offset`)}
      const refusal = ${literal(`${name}: the values run past the end`)};
      const checked: ${element.type}[] = [];
      for (const value of values) {
        if (offset + checked.length >= ${length}) throw new RangeError(refusal);
        ${parts.takeValue}
        checked.push(${element.build(partsOf(element, "value"), "lend")});
      }
      if (offset + checked.length > ${length}) throw new RangeError(refusal);
      let index = offset;
      ${storage.exclusiveAll(
        THIS,
        code`
        for (const value of checked) {
          ${element.store(parts.cells(THIS, INDEX), element.split(code`value`))}
          index++;
        }`,
      )}
      return this;`,
  };
}

const reset = ({ plan, rows, storage }: ArrayParts): Method | false =>
  hasZero(plan.element) && {
    docs: "Makes every element zero.",
    name: "reset",
    returns: VOID,
    body: storage.exclusiveAll(
      THIS,
      code`${rows.columns.map(({ id, blank, fallback }) => code`this.${id}.fill(${blank ?? fallback});`)}`,
    ),
  };

const reverse = ({ rows, storage }: ArrayParts): Method => ({
  docs: "Reverses the array in place.",
  name: "reverse",
  returns: code`this`,
  body: code`
    ${storage.exclusiveAll(
      THIS,
      code`${rows.columns.map(({ id, stride }) => [
        code`this.${id}.reverse();`,
        stride > 1 &&
          code`for (let at = 0; at < this.${id}.length; at += ${stride}) this.${id}.subarray(at, at + ${stride}).reverse();`,
      ])}`,
    )}
    return this;`,
});

function copyWithin({ rows, storage, lengthOf }: ArrayParts): Method {
  const length = lengthOf(THIS);
  return {
    docs: "Copies the elements from `start` up to `end` to `target`.",
    name: "copyWithin",
    parameters: { target: NUMBER, start: NUMBER, "end = Infinity": NUMBER },
    returns: code`this`,
    body: code`
      const to = ${clampIndex}(target, ${length});
      const from = ${clampIndex}(start, ${length});
      const stop = ${clampIndex}(end, ${length});
      ${storage.exclusiveAll(
        THIS,
        code`${rows.columns.map(
          ({ id, stride }) =>
            code`this.${id}.copyWithin(${times(code`to`, stride)}, ${times(code`from`, stride)}, ${times(code`stop`, stride)});`,
        )}`,
      )}
      return this;`,
  };
}

const copyColumns = ({ rows }: ArrayParts, to: Code, from: Code): Code =>
  code`${rows.columns.map(({ id, blank }) =>
    blank
      ? code`${from}.${id}.forEach((item, index) => (${to}.${id}[index] = item));`
      : code`${to}.${id}.set(${from}.${id});`,
  )}`;

function clone(parts: ArrayParts): Method {
  const { self, storage, fixedLength } = parts;
  const needsValues = fixedLength !== undefined && !hasZero(parts.plan.element);
  return {
    docs: "An independent copy.",
    name: "clone",
    returns: self,
    body: code`
      const copy = new ${self}(${needsValues && THIS});
      ${fixedLength === undefined && code`copy.#reallocate(this.#length);`}
      ${storage.exclusiveAll(THIS, copyColumns(parts, code`copy`, THIS))}
      return copy;`,
  };
}

function swap(parts: ArrayParts): Method {
  const { name, self, rows, storage, fixedLength } = parts;
  const other = code`other`;
  return {
    docs: `Exchanges contents with \`other\`. Views stay with their array${fixedLength === undefined ? ", unless the lengths differ" : ""}.`,
    name: "swap",
    parameters: { other: self },
    returns: VOID,
    body: code`
      ${requireOwnKind(name, self)}
      ${
        fixedLength === undefined &&
        code`
        if (this.#length !== other.#length) {
          ${[...rows.columns.map(({ id }) => id), code`#length`].map((id) => code`[this.${id}, other.${id}] = [other.${id}, this.${id}];`)}
          return;
        }`
      }
      const mine = this.clone();
      const theirs = ${storage.stable(other)};
      ${storage.exclusiveAll(THIS, copyColumns(parts, THIS, code`theirs`))}
      ${storage.exclusiveAll(other, copyColumns(parts, other, code`mine`))}`,
  };
}
