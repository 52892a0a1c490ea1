import type { ContainerPlan, Entries, TablePlan } from "../../templates/plan/index.ts";
import {
  constantOf,
  goesByUnits,
  isSorted,
  isTable,
  lists,
  pairsOf,
} from "../../templates/plan/queries.ts";
import { portray, show } from "./outcomes.ts";
import { fieldOf } from "./reference/user-code.ts";
import { invoke, type Subject } from "./subject.ts";

/** The model searches a list, so beyond this many entries it is asked only for keys and their neighbours. */
const MOST_MODELLED_ENTRIES = 2500;

/** So many keys are also asked of a table that has not been used, and so has no index. */
const FIRST_LOOKUPS = 200;

export const isLarge = (plan: ContainerPlan): boolean =>
  (constantOf(plan)?.size ?? 0) > MOST_MODELLED_ENTRIES;

export const isSearch = (member: string): boolean =>
  /^(has|get|find|count|idOf|first|last|floor|ceiling|lower|higher|rank|at|range|longestPrefix)/.test(
    member,
  );

/** What the constructor of a constant table's kind would take to make it. */
export function constantItems(plan: ContainerPlan): readonly unknown[] | undefined {
  const entries = constantOf(plan)?.entries;
  return entries && isTable(plan) && plan.value ? pairsOf(plan, entries) : entries?.keys;
}

function expect(what: () => string, expected: unknown, actual: unknown): void {
  if (Object.is(expected, actual) || portray(expected, new Map()) === portray(actual, new Map()))
    return;
  throw new Error(
    `${what()} should be: ${show(expected)}\nbut got: ${show(actual)}\nIf its entries or its data file have changed, run monocon first.`,
  );
}

/** A method, what it must give, and its arguments. */
type Question = readonly [method: string, answer: unknown, ...values: unknown[]];

function lookupsOf(plan: TablePlan, key: unknown, value: unknown, entry: number): Question[] {
  const own: Question[] = [["has", true, key]];
  if (plan.kind === "set") return [...own, ["find", key, key]];
  if (plan.kind === "interner") return [...own, ["idOf", entry, key], ["get", key, entry]];
  if (plan.kind === "map") return [...own, ["get", value, key], ["getOrThrow", value, key]];
  const group = value as unknown[];
  return [
    ...own,
    ["get", group[0], key],
    ["getAll", group, key],
    ["count", group.length, key],
    ["getAt", group.at(-1), key, group.length - 1],
  ];
}

/** What a sorted table must say of the item with this rank, and of the one before it. */
function neighboursOf(plan: TablePlan, items: readonly unknown[], rank: number): Question[] {
  const [item, before] = [items[rank], items[rank - 1]];
  const [key, keyBefore] = [item, before].map((each) =>
    plan.value ? fieldOf(each ?? [], 0) : each,
  );
  const questions: Question[] = [["at", item, rank]];
  if (rank > 0 && Object.is(key, keyBefore)) return questions;
  questions.push(["rank", rank, key], ["ceiling", item, key], ["lower", before, key]);
  if (rank > 0) questions.push(["floor", before, keyBefore], ["higher", item, keyBefore]);
  if (goesByUnits(plan.key)) questions.push(["longestPrefix", item, key]);
  return questions;
}

/** So many short stretches of a sorted table are listed between every sort of bound. */
const STRETCHES = 10;
const STRETCH_KEYS = 20;

function boundsIn(plan: TablePlan, model: object): object[] {
  const keys = [...(invoke(model, "keys") as Iterable<unknown>)];
  const stretches = Array.from({ length: STRETCHES }, (_, stretch) => {
    const at = Math.floor((keys.length * stretch) / STRETCHES);
    const [from, to] = [keys[at], keys[Math.min(at + STRETCH_KEYS, keys.length - 1)]];
    const sides = ["gt", "gte"].flatMap((low) =>
      ["lt", "lte"].map((high) => ({ [low]: from, [high]: to })),
    );
    return goesByUnits(plan.key) ? [...sides, { prefix: from }, { prefix: from, gt: from }] : sides;
  });
  return [{}, ...stretches.flat()].flatMap((bounds) => [bounds, { ...bounds, reverse: true }]);
}

function checkListings(plan: TablePlan, table: object, model: object): void {
  const ranges = (isSorted(plan) ? boundsIn(plan, model) : []).map(
    (bounds) => ["range", bounds] as const,
  );
  const whole = ["keys", "values", "entries", "iterator"].map((method) => [method] as const);
  for (const [method, ...values] of [...whole, ...ranges].filter(([name]) => lists(plan, name))) {
    const [expected, actual] = [model, table].map((side) =>
      ((method === "iterator" ? side : invoke(side, method, ...values)) as Iterable<unknown>)[
        Symbol.iterator
      ](),
    );
    const call = values.length > 0 ? `${method}(${show(values[0])})` : method;
    for (let count = 1, isDone = false; !isDone; count++) {
      const [want, got] = [expected?.next(), actual?.next()];
      isDone = want?.done === true;
      expect(() => `item ${count} of ${call}`, want?.value, got?.value);
      expect(() => `the end of ${call} after ${count - 1} items`, isDone, got?.done === true);
    }
  }
}

/** A constant table has just the entries that its schema or its data file gives. Gives it as it is once in use. */
export async function checkEntries(
  { create }: Subject,
  plan: TablePlan,
  { keys, values }: Entries,
  model: object,
): Promise<object> {
  const table = await create([]);
  expect(() => "the size", fieldOf(model, "size"), fieldOf(table, "size"));
  const askAll = async (count: number, questionsAt: (at: number) => Question[]): Promise<void> => {
    for (let at = 0; at < count; at++) {
      const isSampled = at % Math.ceil(count / FIRST_LOOKUPS) === 0;
      const questions = questionsAt(at).filter(([method]) => lists(plan, method));
      for (const target of isSampled ? [table, await create([])] : [table])
        for (const [method, answer, ...given] of questions)
          expect(
            () => `${method}(${given.map((each) => show(each)).join(", ")})`,
            answer,
            invoke(target, method, ...given),
          );
    }
  };
  await askAll(keys.length, (entry) => lookupsOf(plan, keys[entry], values[entry], entry));
  checkListings(plan, await create([]), model);
  const items = isSorted(plan) ? [...(model as Iterable<unknown>)] : [];
  await askAll(items.length, (rank) => neighboursOf(plan, items, rank));
  return table;
}
