import { nth } from "../../../../templates/code/code.ts";
import { childrenOf } from "../../../../templates/plan/queries.ts";
import type { TablePlan, TypePlan } from "../../../../templates/plan/index.ts";
import { typedOrPlain } from "../../inputs/variants.ts";
import { admit, Misfit } from "../../reference/admit.ts";
import { invoke } from "../../subject.ts";
import { keyTypeOf, type Turn } from "../../turn.ts";
import type { Operation } from "../../operations/operation.ts";

const MALFORMED = [
  [0xc0, 0x80],
  [0xe0, 0x80, 0x80],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90, 0x80, 0x80],
  [0x80],
  [0xff],
  [0xc3],
];

type Slice = [source: string | ArrayLike<unknown>, start: number, end: number];

const withBounds = ({ dice }: Turn, source: Slice[0]): Slice => {
  const end = source.length - 1;
  return dice.oneIn(6)
    ? [source, dice.pick([0, 1, 2, -1, 0.5]), dice.pick([end - 1, end + 1, end + 2, 0, NaN])]
    : [source, 1, end];
};

/** The items of a list or an array between two others, now and then with one that may not fit. */
function itemsAround(turn: Turn): Slice {
  const { dice } = turn;
  const items = turn.fitting().plainKey() as unknown[];
  const isBig = /64$/.test(nth(childrenOf(keyTypeOf(turn.plan))).kind.replace("f64", ""));
  if (items.length > 0 && dice.oneIn(8))
    items[0] = dice.pick<unknown>(isBig ? [-1n, 2n ** 64n, 1] : [0.1, -1, 2 ** 40, "1"]);
  const source = typedOrPlain([isBig ? 1n : 1, ...items, isBig ? 0n : 0], dice);
  turn.exchanged.push(source);
  return withBounds(turn, source);
}

/** A key with something on both sides, as text or in a view with an offset, and bounds that are mostly its own. */
function sliceAround(turn: Turn): Slice {
  if ("item" in keyTypeOf(turn.plan)) return itemsAround(turn);
  const { dice } = turn;
  const key = turn.fitting().key() as string | Uint8Array;
  const inner =
    typeof key === "string" && dice.oneIn(2)
      ? key
      : Buffer.concat([Buffer.from(key), Buffer.from(dice.oneIn(10) ? dice.pick(MALFORMED) : [])]);
  const source =
    typeof inner === "string"
      ? `\ud83d${inner}\ude00`
      : Buffer.from([7, 0xc3, ...inner, 0xa9]).subarray(1);
  turn.exchanged.push(source);
  return withBounds(turn, source);
}

function fits(type: TypePlan, items: unknown): boolean {
  try {
    admit(type, items, () => undefined, true);
    return true;
  } catch (error) {
    if (error instanceof Misfit) return false;
    throw error;
  }
}

/** The key that a slice spells, or undefined if its bytes are not UTF-8 or its items do not fit. */
function keyOf({ plan }: Turn, ...[source, start, end]: Slice): unknown {
  if (![start, end].every(Number.isInteger) || start < 0 || start > end || end > source.length)
    throw new RangeError("bounds");
  if (typeof source === "string") return source.slice(start, end);
  const items = Array.from(source).slice(start, end);
  if ("item" in keyTypeOf(plan)) return fits(keyTypeOf(plan), items) ? items : undefined;
  const bytes = Buffer.from(items as number[]);
  if (keyTypeOf(plan).kind === "bytes") return bytes;
  return Buffer.from(bytes.toString()).equals(bytes) ? bytes.toString() : undefined;
}

/** On the model, a slice method is the plain one on the key. Undefined is absent to a read. */
const sliced = (
  method: string,
  writes: boolean,
  more: (turn: Turn) => unknown[] = () => [],
): Operation => ({
  uses: [`${method}Slice`],
  weight: 2,
  run(turn) {
    const [slice, rest] = [sliceAround(turn), more(turn)];
    if (!turn.side.isModel) return turn.observe(turn.call(`${method}Slice`, ...slice, ...rest));
    const key = keyOf(turn, ...slice);
    if (key === undefined && writes) throw new RangeError("malformed");
    return turn.observe(invoke(turn.side.target, method, key, ...rest));
  },
});

export const sliceOperations = (
  plan: TablePlan,
  methods: readonly string[],
  adder: string,
): Operation[] =>
  methods.map((method) => {
    const writes = method === adder || method === "addTo";
    return sliced(method, writes, (turn) => (writes && plan.value ? [turn.value()] : []));
  });
