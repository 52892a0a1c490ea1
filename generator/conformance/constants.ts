import type { ContainerPlan, Entries } from "../../templates/plan/index.ts";
import { constantOf, isTable, lists } from "../../templates/plan/queries.ts";
import { portray, show } from "./outcomes.ts";
import { fieldOf } from "./reference/user-code.ts";
import { invoke, type Subject } from "./subject.ts";

/** The model searches a list, so beyond this many entries it is asked only to look keys up. */
const MOST_MODELLED_ENTRIES = 2500;

/** So many keys are also asked of a table that has not been used, and so has no index. */
const FIRST_LOOKUPS = 200;

export const isLarge = (plan: ContainerPlan): boolean =>
  (constantOf(plan)?.size ?? 0) > MOST_MODELLED_ENTRIES;

export const isLookup = (member: string): boolean => /^(has|get|find)/.test(member);

const same = (left: unknown, right: unknown): boolean =>
  Object.is(left, right) || portray(left, new Map()) === portray(right, new Map());

/** A constant table has just the entries that its schema or its data file gives, in their order. */
export async function checkEntries(
  { plan, create }: Subject,
  { keys, values }: Entries,
): Promise<void> {
  const table = await create([]);
  const expect = (what: () => string, expected: unknown, actual: unknown): void => {
    if (same(expected, actual)) return;
    throw new Error(
      `${what()} should be: ${show(expected)}\nbut got: ${show(actual)}\nIf its entries or its data file have changed, run monocon first.`,
    );
  };
  expect(() => "the size", keys.length, fieldOf(table, "size"));
  const isMap = isTable(plan) && plan.value !== undefined;
  const pairs = keys.map((key, entry) => [key, isMap ? values[entry] : key]);
  const listings = Object.entries({
    keys,
    values: isMap ? values : keys,
    entries: pairs,
    iterator: isMap ? pairs : keys,
  })
    .filter(([method]) => lists(plan, method))
    .map(([method, items]) => {
      const listing = (method === "iterator" ? table : invoke(table, method)) as Iterable<unknown>;
      return { method, items, iterator: listing[Symbol.iterator]() };
    });
  const lookups = Object.entries(
    isMap ? { get: values, getOrThrow: values } : { find: keys },
  ).filter(([method]) => lists(plan, method));
  const lookUp = (target: object, entry: number): void => {
    const key = keys[entry];
    if (lists(plan, "has")) expect(() => `has(${show(key)})`, true, invoke(target, "has", key));
    for (const [method, items] of lookups)
      expect(() => `${method}(${show(key)})`, items[entry], invoke(target, method, key));
  };
  for (const entry of keys.keys()) {
    lookUp(table, entry);
    if (entry % Math.ceil(keys.length / FIRST_LOOKUPS) === 0) lookUp(await create([]), entry);
    for (const { method, items, iterator } of listings)
      expect(() => `item ${entry + 1} of ${method}`, items[entry], iterator.next().value);
  }
}
