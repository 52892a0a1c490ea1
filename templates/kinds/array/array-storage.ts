import { type Code, code, nothing } from "../../code/code.ts";
import type { Members, Method } from "../../code/declarations.ts";
import { type Column, type Rows, times } from "../../cores/rows.ts";
import type { Cell } from "../../shape/index.ts";
import type { ElementContext } from "./context.ts";

export interface ArrayContext extends ElementContext {
  readonly rows: Rows;
  readonly storage: ArrayStorage;
  cells(owner: Code, index: Code): Cell[];
}

/** What differs between an array on this thread and one that threads share. */
export interface ArrayStorage {
  /** The columns, and whatever else depends on where they live. */
  members(context: ArrayContext): Members;
  /** Runs `body` while nothing else can touch the element at `index`. */
  exclusive(owner: Code, index: Code, body: Code): Code;
  /** The same for every element. */
  exclusiveAll(owner: Code, body: Code): Code;
  /** An array whose elements are read in bulk, and may be read without exclusion. */
  stable(owner: Code): Code;
  /**
   * Inside `exclusiveAll`: shows those who wait that a loop over elements is still going, at some
   * values of `index`.
   */
  pulse(context: ArrayContext, owner: Code, index: Code): Code;
  /** Inside `exclusiveAll` of `owner`: copies `count` numbers. The two stretches may overlap. */
  copy(owner: Code, to: Cell, from: Cell, count: Code): Code;
  /** Whether nothing waits for it, so that the engine's own bulk methods may take their time. */
  readonly isPrivate: boolean;
  readonly update?: (context: ArrayContext) => Method;
  /** The bodies of `sort` and `swap`, where others may write meanwhile. */
  readonly sort?: (context: ArrayContext) => Code;
  readonly swap?: (context: ArrayContext) => Code;
}

/** `check` runs before the elements of its argument are touched. */
export const localArrayStorage = (check: (owner: Code) => Code | undefined): ArrayStorage => ({
  members: ({ rows, fixedLength }) => [
    rows.columns.map((column) => ({
      name: column.name,
      is: fixedLength === undefined ? [] : (["readonly"] as const),
      type: column.type,
      initial: zeroedColumn(column, fixedLength ?? 0),
    })),
  ],
  exclusive: (owner, _index, body) => code`${[check(owner), body]}`,
  exclusiveAll: (owner, body) => code`${[check(owner), body]}`,
  stable: (owner) => owner,
  pulse: () => nothing,
  copy: (_owner, to, from, count) =>
    code`${to.array}.set(${from.array}.subarray(${from.index}, ${from.index} + ${count}), ${to.index});`,
  isPrivate: true,
});

const zeroedColumn = ({ allocate, blank, needsFilling, zero }: Column, length: number): Code =>
  code`${allocate(length)}${needsFilling && !blank && length > 0 && code`.fill(${zero})`}`;

/** Copies the rows from `start` on in `from` to those from `target` on in `to`, where `owner` is one of the two. */
export const copyRows = (
  context: ArrayContext,
  owner: Code,
  to: Code,
  target: Code | 0,
  from: Code,
  start: Code | 0,
  count: Code,
): Code =>
  code`${context.rows.columns.map(({ id, stride, blank }) => {
    if (to === from && context.storage.isPrivate)
      return code`${to}.${id}.copyWithin(${times(target, stride)}, ${times(start, stride)}, ${times(
        code`${start} + ${count}`,
        stride,
      )});`;
    if (blank)
      return code`${from}.${id}.slice(0, ${count}).forEach((item, index) => { ${to}.${id}[index] = item; });`;
    return context.storage.copy(
      owner,
      { array: code`${to}.${id}`, index: times(target, stride) },
      { array: code`${from}.${id}`, index: times(start, stride) },
      times(count, stride),
    );
  })}`;
