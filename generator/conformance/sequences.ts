import fc from "fast-check";
import { childrenOf, constantOf, isTable, typesOf, lists } from "../../templates/plan/queries.ts";
import type { TypePlan } from "../../templates/plan/index.ts";
import { messageOf } from "../common/errors.ts";
import { constantItems, isLarge } from "./constants.ts";
import { checksFor } from "./features/index.ts";
import { samplesOf, UNKNOWNS, valuesOf } from "./inputs/arbitraries.ts";
import { Dice } from "./inputs/dice.ts";
import { lookalike } from "./inputs/lookalikes.ts";
import { conformanceOf, operationsFor, referenceFor } from "./kinds.ts";
import { holdsClones, lengthFor } from "./operations/common.ts";
import type { Operation } from "./operations/operation.ts";
import { type References, scribble } from "./outcomes.ts";
import { fieldOf } from "./reference/user-code.ts";
import { invoke, type Subject } from "./subject.ts";
import { keyTypeOf, type Pool, type Side, Turn } from "./turn.ts";

/** Past this many items, the contents are compared after the last step alone. */
const MOST_COMPARED_EACH_STEP = 256;

function referencesOf({ plan, user }: Subject): References {
  const held = (type: TypePlan): readonly unknown[] =>
    (type.kind === "import" && !type.clone) || type.kind === "container"
      ? samplesOf(type, user)
      : childrenOf(type).flatMap(held);
  const all = [...UNKNOWNS, ...typesOf(plan).flatMap(held)];
  return new Map(
    all
      .filter((value) => Object(value) === value || typeof value === "symbol")
      .map((value, position) => [value, position]),
  );
}

/** A tree of this many keys has three levels, unless its type has too few values. */
const MANY_KEYS = 4000;

/** So many neighbours give ranges that are short. */
const NEAR_KEYS = 30;

/** Ordinary keys, very many, neighbours in a sorted constant table, or ones whose strings differ only in so many places. */
export type Keys = "few" | "many" | "near" | { readonly spread: number };

function neighbours({ plan, user }: Subject): fc.Arbitrary<unknown[]> {
  const model = referenceFor(plan, user, constantItems(plan) ?? []);
  const all = [...(invoke(model, "keys") as Iterable<unknown>)];
  return fc.noBias(fc.nat(all.length - 1)).map((first) => all.slice(first, first + NEAR_KEYS));
}

function pools(subject: Subject, keys: Keys): fc.Arbitrary<Pool> {
  const { plan, user } = subject;
  const known = constantOf(plan)?.entries?.keys ?? [];
  const invented = valuesOf(keyTypeOf(plan), user);
  const key =
    known.length === 0
      ? invented
      : fc.oneof(
          fc.nat(known.length - 1).map((position) => known[position]),
          invented,
        );
  return fc.record({
    keys:
      typeof keys === "object"
        ? fc.noShrink(fc.integer()).map((seed) => {
            const [dice, models] = [
              new Dice(seed),
              fc.sample(fc.noBias(key), { seed, numRuns: 3 }),
            ];
            return Array.from({ length: 140 }, () =>
              lookalike(keyTypeOf(plan), dice.pick(models), keys.spread, dice),
            );
          })
        : keys === "many"
          ? fc
              .noShrink(fc.integer())
              .map((seed) => fc.sample(fc.noBias(key), { seed, numRuns: MANY_KEYS }))
          : keys === "near"
            ? neighbours(subject)
            : fc.oneof(
                fc.array(key, { minLength: 1, maxLength: 6 }),
                fc.array(key, { minLength: 1, maxLength: 140, size: "max" }),
              ),
    values:
      isTable(plan) && plan.value
        ? fc.array(valuesOf(plan.value, user), { minLength: 1, maxLength: 6 })
        : fc.constant([]),
  });
}

const compareContents: Operation = {
  uses: [],
  async run(turn) {
    turn.observe(await turn.read(isTable(turn.plan) ? "size" : "length"));
    if (!isLarge(turn.plan)) await turn.observeItems(turn.side.target);
  },
};

const begin: Operation = {
  uses: [],
  async run(turn) {
    const { plan, side } = turn;
    const items = isLarge(plan) ? [] : constantItems(plan);
    const count = !isTable(plan) ? lengthFor(turn) : turn.poolSize < MANY_KEYS ? 0 : MANY_KEYS;
    const initial = items ?? turn.fitting().items(count);
    if (!items)
      turn.calls.push(`new(${count < MANY_KEYS ? turn.portray(initial) : `${count} items`})`);
    side.target = await side.create(initial, turn.size());
  },
};

/** Random sequences of operations give the same results on the subject as on the model. */
export function sequenceProperty(
  subject: Subject,
  keys: Keys = "few",
): fc.IAsyncProperty<[Pool, number, [number, number][]]> {
  const { plan, user } = subject;
  const operations = operationsFor(subject).flatMap((operation) =>
    Array.from({ length: operation.weight ?? 1 }, () => operation),
  );
  const { adder } = conformanceOf(plan);
  const all = operationsFor({
    ...subject,
    only: subject.takesAnything ? subject.only : undefined,
  }).flatMap(({ uses }) => uses);
  const known = new Set([...(plan.methods ?? all), "iterator", "inspect", "size", "length"]);
  const offers = (member: string): boolean => known.has(member) && lists(plan, member);
  const references = referencesOf(subject);
  // A user's clone may be shallow, and then scribbling would reach their samples.
  const scribbles = !holdsClones(plan);
  const seed = fc.noBias(fc.noShrink(fc.integer()));
  const steps = fc.array(
    fc.tuple(fc.noBias(fc.noShrink(fc.nat(Math.max(operations.length - 1, 0)))), seed),
    {
      minLength: keys === "few" ? 0 : 60,
      maxLength: keys === "few" ? 40 : 80,
      size: "max",
    },
  );

  return fc.asyncProperty(pools(subject, keys), seed, steps, async (pool, firstSeed, chosen) => {
    const open = (): Omit<Side, "isModel" | "create"> => ({
      adder,
      offers,
      model: (): object => model.target,
      count: 0,
      target: {},
      iterators: [],
      cursors: [],
    });
    const model: Side = {
      ...open(),
      isModel: true,
      create: (items, size) => referenceFor(plan, user, items, size),
    };
    const real: Side = {
      ...open(),
      isModel: false,
      create: (items, size) => subject.create(items, size),
      statics: subject.statics,
    };
    const history: string[] = [];

    const play = async (
      side: Side,
      operation: Operation,
      stepSeed: number,
    ): Promise<{ outcome: string; detail: string }> => {
      const turn = new Turn(plan, side, pool, references, stepSeed, !subject.takesAnything);
      let detail = "";
      try {
        await operation.run(turn);
      } catch (error) {
        turn.observed.push(`throws ${error instanceof Error ? error.name : String(error)}`);
        detail = ` (${messageOf(error)})`;
      }
      if (!side.isModel) history.push(...turn.calls);
      if (!side.isModel && scribbles) scribble(turn.exchanged, references);
      return { outcome: turn.observed.join("; "), detail };
    };
    const count = (): number =>
      Number(
        fieldOf(model.target, "expectedSize") ??
          fieldOf(model.target, isTable(plan) ? "size" : "length"),
      );
    const step = async (operation: Operation, stepSeed: number): Promise<void> => {
      for (const { beforeStep } of operation === compareContents ? [] : checksFor(plan))
        history.push(
          ...[beforeStep?.(plan, new Dice(~stepSeed), operation === begin) ?? []].flat(),
        );
      model.count = real.count = count();
      const expected = await play(model, operation, stepSeed);
      const actual = await play(real, operation, stepSeed);
      if (expected.outcome === actual.outcome) return;
      const what = operation === compareContents ? "the size and contents" : "the last step";
      throw new Error(
        [
          ...history,
          `${what} should be: ${expected.outcome}`,
          `but got: ${actual.outcome}${actual.detail}`,
        ].join("\n"),
      );
    };

    await step(begin, firstSeed);
    for (const [position, stepSeed] of chosen) {
      await step(operations[position] ?? compareContents, stepSeed);
      if (count() <= MOST_COMPARED_EACH_STEP) await step(compareContents, 0);
    }
    await step(compareContents, 0);
  });
}
