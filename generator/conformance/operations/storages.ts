import type { ContainerPlan, Storage, TypePlan } from "../../../templates/plan/index.ts";
import { isTable, lengthOf } from "../../../templates/plan/queries.ts";
import { itemsOf } from "../outcomes.ts";
import { admit } from "../reference/admit.ts";
import { areSame } from "../reference/relations.ts";
import { fieldOf } from "../reference/user-code.ts";
import { invoke } from "../subject.ts";
import type { Turn } from "../turn.ts";
import { demand, type Operation } from "./operation.ts";

const shared: readonly Operation[] = [
  {
    uses: ["handle", "attach"],
    run(turn: Turn): void {
      const { side } = turn;
      if (side.isModel) return;
      turn.calls.push("attach(handle)");
      side.target = invoke(side.statics, "attach", fieldOf(side.target, "handle")) as object;
    },
  },
  {
    uses: ["partition"],
    async run(turn: Turn): Promise<void> {
      const { plan, side, dice } = turn;
      const count = 1 + dice.below(4);
      const layout = isTable(plan) ? [] : [dice.pick(["block", "cyclic"])];
      const shares = side.isModel
        ? [isTable(plan) ? side.target : invoke(side.target, "entries")]
        : Array.from({ length: count }, (_, index) =>
            turn.call("partition", index, count, ...layout),
          );
      const items = (await Promise.all(shares.map(itemsOf))).flat();
      turn.observe(items.map((item) => turn.portray(item)).sort());
    },
  },
];

const coordinatesOf = ({ plan, dice }: Turn): number[] =>
  isTable(plan) ? [] : (plan.dimensions ?? []).map((bound) => dice.below(bound));

/** The arguments of a few calls that read one entry, or that write one. */
const reads = (turn: Turn): unknown[][] =>
  Array.from({ length: turn.dice.below(5) }, () =>
    isTable(turn.plan) ? [turn.probe()] : coordinatesOf(turn),
  );
const writes = (turn: Turn): unknown[][] =>
  Array.from({ length: turn.dice.below(5) }, () => [
    ...coordinatesOf(turn),
    ...turn.fitting().entry(),
  ]);

/** `getMany` does what `get` does for each item, and so on. */
const many = (verb: string, draw: (turn: Turn) => unknown[][]): Operation => ({
  uses: [`${verb}Many`],
  async run(turn) {
    const calls = draw(turn);
    const results = turn.side.isModel
      ? calls.map((values) => turn.call(verb, ...values))
      : await turn.call(
          `${verb}Many`,
          calls.map((values) => (values.length > 1 ? values : values[0])),
        );
    if (draw === reads) turn.observe(results);
  },
});

const writer = (verb: string): Operation => ({
  uses: ["writer"],
  async run(turn) {
    const { isModel, target } = turn.side;
    const buffer = isModel ? target : turn.call("writer");
    const calls = writes(turn);
    for (const values of calls) turn.callOn(buffer, verb, ...values);
    demand(turn, "the writes are pending", () => fieldOf(buffer, "pending") === calls.length);
    if (!isModel) await turn.callOn(buffer, "flush");
    demand(turn, "nothing is pending", () => fieldOf(buffer, "pending") === 0);
  },
});

const destroy: Operation = {
  uses: ["destroy"],
  async run(turn) {
    const { plan, side } = turn;
    const doomed = await side.create(
      turn.fitting().items(isTable(plan) ? 2 : Math.min(2, lengthOf(plan.dimensions ?? []))),
    );
    if (!side.isModel) await turn.callOn(doomed, "destroy");
    await turn.observeItems(side.isModel ? await side.create([]) : doomed);
  },
};

function remote({ kind }: ContainerPlan): Operation[] {
  const verb = kind === "set" ? "add" : "set";
  const lookups = kind === "set" ? ["has"] : kind === "map" ? ["has", "get"] : ["get"];
  return [...lookups.map((name) => many(name, reads)), many(verb, writes), writer(verb), destroy];
}

/** A packed table has no identity of the user's. */
function distinct(type: TypePlan, items: readonly unknown[]): unknown[] {
  const user = (): undefined => undefined;
  const keys = items.map((item) => admit(type, item, user));
  return items.filter(
    (_, at) => keys.findIndex((key) => areSame(type, key, keys[at], user)) === at,
  );
}

/** Packs other entries, which may repeat or not fit, and opens the image from wherever it may lie. */
const repack: Operation = {
  uses: ["pack", "open"],
  async run(turn) {
    const { side, dice } = turn;
    const items =
      turn.plan.kind === "interner" && !dice.oneIn(4)
        ? distinct(turn.plan.key, turn.fitting().items(dice.below(40)))
        : turn.items(dice.below(40));
    const [offset, checksum] = [dice.below(4), dice.oneIn(2)];
    turn.calls.push(`open(pack(${turn.portray(items)}))`);
    if (side.isModel) return void (side.target = await side.create(items));
    const image = invoke(side.statics, "pack", items) as Uint8Array;
    const moved = new Uint8Array(new SharedArrayBuffer(offset + image.length), offset);
    moved.set(image);
    side.target = invoke(side.statics, "open", offset === 0 ? moved.buffer : moved, {
      checksum,
    }) as object;
  },
};

const OPERATIONS: Readonly<Record<Storage, (plan: ContainerPlan) => readonly Operation[]>> = {
  local: () => [],
  shared: () => shared,
  redis: remote,
  packed: () => [repack],
};

/** What only a container in that storage has. */
export const storageOperations = (plan: ContainerPlan): readonly Operation[] =>
  OPERATIONS[plan.storage](plan);
