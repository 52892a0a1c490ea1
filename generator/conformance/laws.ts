import fc from "fast-check";
import { isReadOnly, isSorted, isTable, lists } from "../../templates/plan/queries.ts";
import type { TablePlan } from "../../templates/plan/index.ts";
import { valuesOf } from "./inputs/arbitraries.ts";
import { Dice } from "./inputs/dice.ts";
import { respell } from "./inputs/variants.ts";
import { conformanceOf } from "./kinds.ts";
import { show } from "./outcomes.ts";
import { admit } from "./reference/admit.ts";
import { areSame } from "./reference/relations.ts";
import { fieldOf } from "./reference/user-code.ts";
import { invoke, type Subject } from "./subject.ts";
import { keyTypeOf } from "./turn.ts";

/** The members that `identityProperty` exercises. */
export const LAWFUL_MEMBERS: readonly string[] = ["hash", "same"];

/** The identity is an equivalence, the class agrees with it, and equal keys hash alike. */
export function identityProperty({
  plan,
  user,
  statics,
}: Subject): fc.IProperty<[unknown[], number]> {
  const type = keyTypeOf(plan);
  const hashing = isTable(plan) && !plan.isRemote && !isReadOnly(plan) ? statics : undefined;
  return fc.property(
    fc.array(valuesOf(type, user), { minLength: 1, maxLength: 8 }),
    fc.noShrink(fc.integer()),
    (drawn, seed) => {
      const dice = new Dice(seed);
      const keys = [...drawn, ...drawn.map((key) => respell(type, key, dice.pick(drawn), dice))];
      const stored = keys.map((key) => admit(type, key, user, true));
      const table = stored.map((left) => stored.map((right) => areSame(type, left, right, user)));
      const same = (left: number, right: number): boolean => table[left]?.[right] === true;
      const shown = (position: number): string => show(keys[position]);
      for (const a of keys.keys()) {
        if (!same(a, a))
          throw new Error(
            `equals is no equivalence: it is not reflexive, since ${shown(a)} differs from itself`,
          );
        for (const b of keys.keys()) {
          if (same(a, b) && !same(b, a))
            throw new Error(
              `equals is no equivalence: it is not symmetric, since ${shown(a)} equals ${shown(b)} but not the other way round`,
            );
          const c = same(a, b)
            ? keys.findIndex((_, third) => same(b, third) && !same(a, third))
            : -1;
          if (c >= 0)
            throw new Error(
              `equals is no equivalence: it is not transitive, since ${shown(a)} equals ${shown(b)}, which equals ${shown(c)}, which the first does not`,
            );
          if (!hashing) continue;
          if (lists(plan, "same") && invoke(hashing, "same", keys[a], keys[b]) !== same(a, b))
            throw new Error(`same(${shown(a)}, ${shown(b)}) should be ${same(a, b)}`);
          if (!lists(plan, "hash") || isSorted(plan)) continue;
          const [left, right] = [
            invoke(hashing, "hash", keys[a]),
            invoke(hashing, "hash", keys[b]),
          ];
          if (left !== Number(left) >>> 0)
            throw new Error(`hash(${shown(a)}) is ${show(left)}, which is no uint32`);
          if (same(a, b) && left !== right) {
            throw new Error(
              `the hash disagrees with equals: ${shown(a)} and ${shown(b)} are the same key, and hash to ${show(left)} and ${show(right)}`,
            );
          }
        }
      }
    },
  );
}

const MOST_FILLED = 20_000;

/** Fills a fixed table that is too large for a sequence to fill, as far as distinct keys can be found. */
export async function checkCapacity(
  { create, user }: Subject,
  plan: TablePlan,
  seed: number,
): Promise<void> {
  const { capacity, value } = plan;
  if (typeof capacity !== "number" || capacity > MOST_FILLED || plan.evict) return;
  const { adder, limited, repeatsTakeRoom } = conformanceOf(plan);
  if (![adder, limited, "has"].every((name) => lists(plan, name))) return;
  const table = await create([]);
  const filler = value ? fc.sample(valuesOf(value, user), { seed, numRuns: 1 }) : [];
  const filled = (): unknown => fieldOf(table, limited);
  for (const key of fc.sample(fc.noBias(valuesOf(plan.key, user)), {
    seed,
    numRuns: capacity * 4 + 20,
  })) {
    const needsRoom = repeatsTakeRoom || !invoke(table, "has", key);
    const mustRefuse = needsRoom && filled() === capacity;
    let refused = false;
    try {
      invoke(table, adder, key, ...filler);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refused = true;
    }
    if (refused !== mustRefuse)
      throw new Error(
        `with ${show(filled())} of ${capacity} entries, adding ${show(key)} ${refused ? "threw" : "did not throw"}`,
      );
    if (refused) return;
  }
}

/** A class with a list of methods has each of them. */
export async function checkList({ plan, statics, create }: Subject): Promise<void> {
  if (!plan.methods) return;
  const prototype = (
    statics ? Reflect.get(statics, "prototype") : Object.getPrototypeOf(await create([]))
  ) as object;
  // What a class inherits under these names only says that they are not listed.
  const own = (key: PropertyKey): boolean => Object.hasOwn(prototype, key);
  const has = (name: string): boolean =>
    name === "inspect"
      ? !Object.getOwnPropertyDescriptor(Object.getPrototypeOf(prototype), Symbol.toStringTag)?.get
      : name === "iterator"
        ? own(Symbol.iterator) || own(Symbol.asyncIterator)
        : own(name) || name in (statics ?? {});
  const missing = plan.methods?.find((name) => !has(name));
  if (missing !== undefined)
    throw new Error(`"methods" lists ${missing}, and the class lacks it. Run monocon first.`);
}
