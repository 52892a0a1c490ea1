import { isReadOnly, isTable } from "../../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../../templates/plan/index.ts";
import { fieldOf } from "../reference/user-code.ts";
import { invoke } from "../subject.ts";
import type { Turn } from "../turn.ts";
import {
  CallbackError,
  demand,
  isLocal,
  isOrdered,
  listing,
  liveIterator,
  type Operation,
  simple,
} from "./operation.ts";

export const holdsValues = (plan: ContainerPlan): boolean =>
  isTable(plan) && plan.value !== undefined;

/** What a callback may do to the container that called it. */
export function meddle(turn: Turn): void {
  const choice = turn.dice.below(10);
  if (choice === 0) throw new CallbackError();
  if (!isLocal(turn.plan) || isReadOnly(turn.plan)) return;
  if (choice < 3 && turn.side.offers("delete")) turn.call("delete", turn.probe());
  else if (choice < 5 && turn.side.offers(turn.side.adder))
    for (let count = turn.dice.below(12); count >= 0; count--)
      turn.call(turn.side.adder, ...turn.entry());
  else if (choice === 5 && turn.dice.oneIn(3) && turn.side.offers("clear")) turn.call("clear");
}

const forEach: Operation = {
  uses: ["forEach"],
  async run(turn) {
    const seen: unknown[] = [];
    let meddlesLeft = turn.isOrdered ? 4 : 0;
    const thisArg = "this argument";
    await turn.call(
      "forEach",
      function (this: unknown, value: unknown, key: unknown, container: unknown) {
        seen.push([this, value, key, container === turn.side.target]);
        if (meddlesLeft-- > 0) meddle(turn);
      },
      thisArg,
    );
    await turn.observeItems(seen);
  },
};

export const tableReads: readonly Operation[] = [
  simple("has", (turn) => [turn.probe()], { weight: 3 }),
  listing("keys"),
  listing("values"),
  forEach,
];

export const removals: readonly Operation[] = [
  simple("delete", (turn) => [turn.probe()], { weight: 4 }),
];

/** About a member that the model does not have. `holds` is given the number of keys. */
const claim = (
  member: string,
  text: string,
  holds: (turn: Turn, keys: number) => boolean,
): Operation => ({
  uses: [member],
  run(turn) {
    const model = turn.side.model();
    demand(turn, text, () =>
      holds(turn, Number(fieldOf(model, "keyCount") ?? fieldOf(model, "size"))),
    );
  },
});

export const tableWrites = (adder: string): readonly Operation[] => [
  simple(adder, (turn) => turn.entry(), { weight: 6 }),

  {
    uses: ["clear"],
    run: async (turn) => turn.dice.oneIn(2) && turn.observe(await turn.call("clear")),
  },
  {
    // Enough at once to cross the points at which a table grows, fills up or closes its gaps.
    uses: [adder],
    weight: 3,
    async run(turn) {
      const deleting = turn.side.offers("delete") ? turn.dice.below(3) : 0;
      for (let count = turn.dice.below(turn.plan.isRemote ? 10 : 90); count >= 0; count--) {
        if (turn.dice.below(2) < deleting) turn.observe(await turn.call("delete", turn.probe()));
        await turn.call(adder, ...turn.entry());
      }
    },
  },
  ...["keys", "values"].map((method) => liveIterator(method)),
  simple("trim"),
  {
    uses: ["reserve"],
    run(turn) {
      const count = turn.dice.pick([0, 3, 9, 100, -1, 1.5]);
      turn.observe(turn.call("reserve", count));
      if (turn.side.offers("capacity"))
        demand(
          turn,
          "the capacity covers the reservation",
          () => Number(fieldOf(turn.side.target, "capacity")) >= count,
        );
    },
  },
  claim(
    "capacity",
    "the capacity covers the contents",
    (turn, keys) => Number(fieldOf(turn.side.target, "capacity")) >= keys,
  ),
  claim("byteLength", "byteLength is a count", (turn) =>
    Number.isInteger(fieldOf(turn.side.target, "byteLength")),
  ),
  claim("stats", "stats count the keys, and each takes a probe", (turn, keys) => {
    const stats = turn.call("stats") as Record<"size" | "load" | "meanProbe" | "maxProbe", number>;
    return (
      stats.size === keys &&
      stats.load <= 1 &&
      stats.maxProbe >= stats.meanProbe &&
      stats.meanProbe >= Math.min(keys, 1)
    );
  }),
];

const cursorSteps = (...writes: string[]): Operation => ({
  uses: ["cursor"],
  appliesTo: isOrdered,
  weight: 3,
  run(turn) {
    const { cursors } = turn.side;
    if (cursors.length === 0 || turn.dice.oneIn(5)) cursors.push(turn.call("cursor") as object);
    const cursor = turn.dice.pick(cursors);
    for (let steps = turn.dice.below(6); steps >= 0; steps--) {
      const action = turn.dice.pick([
        "next",
        "next",
        "next",
        "next",
        "key",
        "value",
        ...writes,
        "reset",
      ]);
      if (action === "key" || action === "value") turn.observe(fieldOf(cursor, action));
      else if (action !== "assign") turn.observe(turn.callOn(cursor, action));
      else if (holdsValues(turn.plan)) Reflect.set(cursor, "value", turn.value());
    }
  },
});

export const readOnlyCursor: Operation = {
  ...cursorSteps(),
  appliesTo: (plan) => isOrdered(plan) && (plan.kind === "set" || plan.kind === "map"),
};

/** In any order, each entry is met once while the current one is deleted or overwritten. */
const sweep: Operation = {
  uses: ["cursor"],
  async run(turn) {
    const cursor = turn.call("cursor") as object;
    const value = turn.fitting().value();
    const salt = turn.dice.below(3);
    const met: unknown[] = [];
    while (invoke(cursor, "next")) {
      const key = fieldOf(cursor, "key");
      met.push([key, fieldOf(cursor, "value")]);
      const action = (turn.portray(key).length + salt) % 3;
      if (action === 0) invoke(cursor, "remove");
      else if (action === 1) turn.call("delete", key);
      else if (holdsValues(turn.plan)) Reflect.set(cursor, "value", value);
    }
    await turn.observeItems(met);
  },
};

const changeDuringIteration: Operation = {
  uses: ["keys", "tryAdd"],
  appliesTo: (plan) => isLocal(plan) && !isOrdered(plan),
  run(turn) {
    const iterator = turn.call("keys") as Iterator<unknown>;
    const finished = iterator.next().done;
    const added = turn.call("tryAdd", ...turn.entry());
    demand(turn, "the next step throws exactly if an entry was added", () => {
      try {
        iterator.next();
        return !added || finished === true;
      } catch {
        return added === true;
      }
    });
  },
};

/** For sets and maps, which hold a key once. */
export const uniqueKeyWrites: readonly Operation[] = [
  simple("tryAdd", (turn) => turn.entry()),
  liveIterator("entries"),
  cursorSteps("assign", "remove"),
  sweep,
  changeDuringIteration,
];

const valueKind = (plan: ContainerPlan): string => (isTable(plan) ? (plan.value?.kind ?? "") : "");

export const holdsNumbers = (plan: ContainerPlan): boolean =>
  /^[iuf]\d|^range$/.test(valueKind(plan));

export const mapReads: readonly Operation[] = [
  simple("get", (turn) => [turn.probe()], { weight: 3 }),
  simple("getOrThrow", (turn) => [turn.probe()]),
  simple("getInto", (turn) => [turn.probe(), turn.dice.oneIn(2) ? {} : turn.fitting().value()], {
    appliesTo: (plan) => valueKind(plan) === "struct",
  }),
  listing("entries"),
];

const withCallback = (method: string): Operation =>
  simple(method, (turn) => [
    turn.key(),
    (given: unknown) => {
      turn.observe(given);
      meddle(turn);
      return turn.value();
    },
  ]);

export const mapWrites: readonly Operation[] = [
  simple("getOrInsert", (turn) => turn.entry()),
  withCallback("getOrInsertComputed"),
  withCallback("update"),
  simple("addTo", (turn) => turn.entry(), {
    appliesTo: (plan) => holdsNumbers(plan),
    weight: 2,
  }),
];

const count = (turn: Turn): unknown[] =>
  turn.dice.pick([[], [], [0], [2], [5], [-1], [1.5], ["1"]]);
const position = (turn: Turn): unknown => turn.dice.pick([0, 0, 1, 1, 2, 3, 7, -1, 0.5, NaN, "0"]);
const keyCount: Operation = {
  uses: ["keyCount"],
  run: async (turn) => turn.observe(await turn.read("keyCount")),
};

export const multisetOperations: readonly Operation[] = [
  simple("add", (turn) => [turn.fitting().key(), ...count(turn)], { weight: 2 }),
  simple("remove", (turn) => [turn.probe(), ...count(turn)], { weight: 4 }),
  simple("count", (turn) => [turn.probe()]),
  listing("counts"),
  liveIterator("counts"),
  keyCount,
];

export const multimapReads: readonly Operation[] = [
  ...["get", "getAll", "count"].map((method) => simple(method, (turn) => [turn.probe()])),
  simple("getAt", (turn) => [turn.probe(), position(turn)], { weight: 4 }),
  listing("entries"),
  liveIterator("entries"),
  keyCount,
];

export const multimapWrites: readonly Operation[] = [
  simple("deleteAt", (turn) => [turn.probe(), position(turn)], { weight: 4 }),
];

export const internerReads: readonly Operation[] = [
  simple("idOf", (turn) => [turn.probe()], { weight: 3 }),
  simple("get", (turn) => [position(turn)], { weight: 3 }),
  listing("entries"),
  liveIterator("entries"),
];
