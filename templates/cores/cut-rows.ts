import { code, type Code, join } from "../code/code.ts";
import type { Members } from "../code/declarations.ts";
import { counter } from "../code/members.ts";
import { fieldIn, type Owner, type Rows, times } from "./rows.ts";
import { FIRST_ROWS, ownArray, slabOf } from "./slab.ts";

// The storage of rows that are filled in order. Numbers lie in pieces of slabs, and references in
// arrays that grow at their end.

export const cutFields = ({ columns }: Rows): Members =>
  columns.map(({ name, docs, kind, type, start, stride }) => {
    if (kind === "reference") return { name, type, initial: code`[]` };
    return start
      ? [{ docs, name, type, initial: code`${slabOf(kind)}.none` }, counter(`${name}At`)]
      : { docs, name, type, initial: ownArray(kind, times(FIRST_ROWS, stride)) };
  });

/** New storage in two steps, so that running out of memory changes nothing. */
export interface Allocation {
  readonly allocate: Code;
  /** Puts it to use in `this`. */
  readonly adopt: Code;
}

export const columnsFor = ({ columns }: Rows, count: Code): Allocation => ({
  allocate: code`${columns.map(
    ({ id, start, kind, stride }) =>
      kind !== "reference" &&
      (start
        ? code`
          const ${id} = ${slabOf(kind)}.cut(${times(count, stride)});
          const ${start} = ${slabOf(kind)}.start;`
        : code`const ${id} = ${ownArray(kind, times(count, stride))};`),
  )}`,
  adopt: code`${columns.map(
    ({ id, start, blank }) =>
      !blank && [id, start].map((field) => field && code`this.${field} = ${field};`),
  )}`,
});

/** Copies the numbers in the first `count` rows. */
export const copyNumbers = ({ columns }: Rows, to: Owner, from: Code, count: Code): Code =>
  code`${columns.map(
    ({ id, start, kind, stride }) =>
      kind !== "reference" &&
      (start
        ? code`${slabOf(kind)}.copy(${join([
            fieldIn(to, id),
            fieldIn(to, start),
            code`${from}.${id}`,
            code`${from}.${start}`,
            times(count, stride),
          ])});`
        : code`${fieldIn(to, id)}.set(${from}.${id});`),
  )}`;

export const copyReferences = ({ columns }: Rows, from: Code): Code =>
  code`${columns.map(({ id, blank }) => blank && code`this.${id} = ${from}.${id}.slice();`)}`;

/** Lets go of the references from the row `count` on. */
export const keepReferences = ({ columns }: Rows, count: Code | number): Code =>
  code`${columns.map(({ id, blank }) => blank && code`this.${id}.length = ${count};`)}`;
