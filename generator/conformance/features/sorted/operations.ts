import type { TypePlan } from "../../../../templates/plan/index.ts";
import { goesByUnits } from "../../../../templates/plan/queries.ts";
import { isLarge } from "../../constants.ts";
import { fieldOf } from "../../reference/user-code.ts";
import { invoke } from "../../subject.ts";
import { keyTypeOf, type Turn } from "../../turn.ts";
import { liveIterator, type Operation, simple } from "../../operations/operation.ts";

/** A value near `value`, which need not be one that could be stored, or only its start. */
function blurred(type: TypePlan, value: unknown, turn: Turn): unknown {
  const { dice } = turn;
  if (type.identity?.kind === "canonical") return value;
  if (typeof value === "number" && type.kind !== "enum")
    return dice.pick([value + 0.5, value - 0.5, value - 2 ** 40, Infinity, NaN]);
  if (typeof value === "bigint") return dice.pick([value + 1n, -(2n ** 70n), 2n ** 70n]);
  if (typeof value === "string" && type.kind === "string")
    return dice.pick([value.slice(0, 1), value + "z".repeat(40)]);
  if (typeof value !== "object" || value === null) return value;
  if (type.kind === "struct" && dice.oneIn(12)) return dice.pick([new Date(0), [], new Map()]);
  if (type.kind === "tuple") {
    const items = Array.from(value as unknown[]).slice(0, dice.below(type.items.length + 1));
    return items.map((item, at) =>
      dice.oneIn(3) ? blurred(type.items[at] ?? type, item, turn) : item,
    );
  }
  if (type.kind !== "struct") return value;
  // Now and then a later field is kept without an earlier one.
  const kept = type.fields.slice(Number(dice.oneIn(8)), dice.below(type.fields.length + 1));
  const start = Object.fromEntries(
    kept
      .filter(({ name }) => Object.hasOwn(value, name))
      .map(({ name, type: inner }) => {
        const field = fieldOf(value, name);
        return [name, dice.oneIn(3) ? blurred(inner, field, turn) : field];
      }),
  );
  return dice.oneIn(10) ? { ...start, "no field": 1 } : start;
}

const bound = (turn: Turn): unknown =>
  turn.dice.oneIn(2) ? turn.probe() : blurred(keyTypeOf(turn.plan), turn.plainKey(), turn);

/** The start of a key, which may end inside a field. */
function startOf(type: TypePlan, value: unknown, turn: Turn): unknown {
  const { dice } = turn;
  const { kind } = type;
  if (type.identity?.kind === "canonical" || value === null || value === undefined) return value;
  if (kind === "nullable" || kind === "optional") return startOf(type.item, value, turn);
  if (kind === "string" || kind === "bytes" || kind === "list" || kind === "array")
    return (value as string).slice(0, dice.below((value as string).length + 1));
  if (kind !== "tuple" && kind !== "struct") return value;
  const factors =
    kind === "tuple" ? type.items.map((item, at) => ({ name: at, type: item })) : type.fields;
  const kept = factors
    .slice(0, dice.below(factors.length + 1))
    .filter(({ name }) => Object.hasOwn(value, name));
  const values = kept.map(({ name, type: inner }, at) =>
    at === kept.length - 1 ? startOf(inner, fieldOf(value, name), turn) : fieldOf(value, name),
  );
  return kind === "tuple"
    ? values
    : Object.fromEntries(kept.map(({ name }, at) => [name, values[at]]));
}

const prefix = (turn: Turn): unknown =>
  turn.dice.oneIn(4) ? bound(turn) : startOf(keyTypeOf(turn.plan), turn.plainKey(), turn);

const BAD_BOUNDS = [{ from: 1 }, { reverse: 1 }, { gt: 1, gte: 1 }, { lt: 1, lte: 1 }, null, 3];

function bounds(turn: Turn): unknown[] {
  const { dice } = turn;
  if (dice.oneIn(20)) return [dice.pick(BAD_BOUNDS)];
  const hasPrefix = dice.oneIn(3);
  const sides = [dice.pick(["gt", "gte"]), dice.pick(["lt", "lte"])].filter(() =>
    hasPrefix ? dice.oneIn(3) : !dice.oneIn(5),
  );
  const given = sides.map((side): [string, unknown] => [side, bound(turn)]);
  if (hasPrefix) given.push(["prefix", prefix(turn)]);
  return [{ ...Object.fromEntries(given), ...(dice.oneIn(2) && { reverse: dice.oneIn(2) }) }];
}

/** Enough to pass the end of a range between neighbours. */
const MOST_OBSERVED = 500;

function* firstOf(items: Iterable<unknown>): Iterable<unknown> {
  let left = MOST_OBSERVED;
  for (const item of items)
    if (left-- > 0) yield item;
    else return;
}

/** A key, or its start, with more on both sides, and an offset that is mostly its own. */
function sourceAround(turn: Turn): unknown[] {
  const { dice } = turn;
  if (dice.oneIn(20)) return [dice.pick([undefined, 1, [1], "a", Uint8Array.of(1)])];
  const draw = (): string | Uint8Array => turn.fitting().key() as string | Uint8Array;
  const cut = (key: string | Uint8Array) => key.slice(0, dice.below(key.length + 1));
  const before = draw().slice(0, dice.below(3));
  const pieces = [before, dice.oneIn(3) ? cut(draw()) : draw(), cut(draw())];
  const source =
    typeof before === "string" ? pieces.join("") : Buffer.concat(pieces as Uint8Array[]);
  if (dice.oneIn(8))
    return [source, dice.pick([-1, 0.5, NaN, "0", null, source.length, source.length + 1])];
  return before.length > 0 ? [source, before.length] : [source];
}

/** Many writes, which the report does not list: enough to split and merge on every level. */
const flood = (method: string, values: (turn: Turn) => unknown[]): Operation => ({
  uses: [method],
  weight: 2,
  run(turn) {
    const count = turn.dice.below(turn.poolSize);
    turn.calls.push(`${method}(…), ${count} times`);
    turn.fitting();
    for (let left = count; left > 0; left--) invoke(turn.side.target, method, ...values(turn));
  },
});

export const sortedReads: readonly Operation[] = [
  ...["first", "last"].map((method) => simple(method)),
  ...["floor", "ceiling", "lower", "higher", "rank"].map((method) =>
    simple(method, (turn) => [bound(turn)], { weight: 2 }),
  ),
  simple(
    "at",
    ({ dice, side }) => [
      dice.oneIn(4)
        ? dice.pick([0.5, NaN, Infinity])
        : dice.below(side.count * 2 + 3) - side.count - 1,
    ],
    { weight: 3 },
  ),
  {
    uses: ["range"],
    weight: 3,
    run(turn: Turn): Promise<void> {
      const items = turn.call("range", ...bounds(turn)) as Iterable<unknown>;
      return turn.observeItems(isLarge(turn.plan) ? firstOf(items) : items);
    },
  },
  simple("longestPrefix", sourceAround, {
    appliesTo: (plan) => goesByUnits(keyTypeOf(plan)),
    weight: 3,
  }),
  liveIterator("range", bounds),
  simple("countRange", bounds, { weight: 3 }),
];

export const sortedWrites = (adder: string): Operation[] => [
  ...["popFirst", "popLast"].map((method) => simple(method)),
  simple("deleteRange", bounds, { weight: 2 }),
  { ...flood(adder, (turn) => turn.entry()), weight: 5 },
  flood("delete", (turn) => [turn.probe()]),
  { ...flood("popFirst", () => []), weight: 1 },
  { ...flood("popLast", () => []), weight: 1 },
];
