import type { TablePlan } from "../../../templates/plan.ts";
import { invoke } from "../subject.ts";
import { keyTypeOf, type Turn } from "../turn.ts";
import type { Operation } from "./operation.ts";

const MALFORMED = [
  [0xc0, 0x80],
  [0xe0, 0x80, 0x80],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90, 0x80, 0x80],
  [0x80],
  [0xff],
  [0xc3],
];

/** A key with something on both sides, as text or in a view with an offset, and bounds that are mostly its own. */
function sliceAround(turn: Turn): [source: string | Uint8Array, start: number, end: number] {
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
  const end = source.length - 1;
  return dice.oneIn(6)
    ? [source, dice.pick([0, 1, 2, -1, 0.5]), dice.pick([end - 1, end + 1, end + 2, 0, NaN])]
    : [source, 1, end];
}

/** The key that a slice spells, or undefined if its bytes are not UTF-8. */
function keyOf({ plan }: Turn, source: string | Uint8Array, start: number, end: number): unknown {
  if (![start, end].every(Number.isInteger) || start < 0 || start > end || end > source.length)
    throw new RangeError("bounds");
  if (typeof source === "string") return source.slice(start, end);
  const bytes = Buffer.from(source.subarray(start, end));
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
