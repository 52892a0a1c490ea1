import { inspect, isDeepStrictEqual } from "node:util";
import { findTypeIn, isTable } from "../../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../../templates/plan/index.ts";
import { itemsOf } from "../outcomes.ts";
import { fieldOf } from "../reference/user-code.ts";
import type { Turn } from "../turn.ts";
import { demand, type Operation } from "./operation.ts";

/** As `toJSON` gives a value: bigints as decimal strings, and bytes as arrays. */
function jsonForm(value: unknown): unknown {
  if (typeof value === "bigint") return value.toString();
  if (value instanceof Uint8Array || Array.isArray(value))
    return Array.from(value as unknown[], jsonForm);
  const isPlain =
    typeof value === "object" &&
    value !== null &&
    Object.getPrototypeOf(value) === Object.prototype;
  return isPlain
    ? Object.fromEntries(Object.entries(value).map(([name, field]) => [name, jsonForm(field)]))
    : value;
}

/** Makes another container on the same side, which may or may not equal the one under test. */
export async function another(turn: Turn): Promise<object> {
  const items = !isTable(turn.plan)
    ? turn.fitting().items(lengthFor(turn))
    : turn.fitting().items();
  turn.calls.push(`other = new(${turn.portray(items)})`);
  return turn.side.create(items, turn.size());
}

/** An array gets all its values if that is few, since its type may have no zero. */
export function lengthFor({ plan, dice }: Pick<Turn, "plan" | "dice">): number {
  const length = !isTable(plan)
    ? plan.dimensions?.reduce((product, bound) => product * bound, 1)
    : undefined;
  if (length === undefined) return dice.below(9);
  return length <= 64 ||
    findTypeIn(plan, ({ kind }) => kind === "import" || kind === "param" || kind === "container")
    ? length
    : dice.below(64);
}

export const holdsClones = (plan: ContainerPlan): boolean =>
  findTypeIn(plan, (type) => type.kind === "import" && type.clone !== undefined) !== undefined;

/** What every mutable container has. */
export const commonOperations: readonly Operation[] = [
  {
    uses: ["constructor"],
    async run(turn: Turn): Promise<void> {
      const items = turn.items(turn.dice.oneIn(2) ? lengthFor(turn) : undefined);
      turn.calls.push(`new(${turn.portray(items)})`);
      await turn.observeItems(await turn.side.create(items, turn.size()));
    },
  },
  {
    uses: ["clone"],
    async run(turn: Turn): Promise<void> {
      const original = turn.side.target;
      const copy = turn.call("clone") as object;
      // Clones are never the same reference, and how many a container makes is its own affair.
      if (!holdsClones(turn.plan)) turn.observe(turn.call("equals", copy));
      if (turn.dice.oneIn(2)) turn.side.target = copy;
      const other = turn.side.target === copy ? original : copy;
      turn.callOn(other, isTable(turn.plan) ? "clear" : "reverse");
      if (isTable(turn.plan)) turn.callOn(other, turn.side.adder, ...turn.entry());
    },
  },
  {
    uses: ["equals"],
    run: async (turn: Turn): Promise<void> =>
      turn.observe(turn.call("equals", await another(turn))),
  },
  {
    uses: ["swap"],
    async run(turn: Turn): Promise<void> {
      const other = await another(turn);
      turn.observe(turn.call("swap", other));
      await turn.observeItems(other);
    },
  },
];

/** What every container has. */
export const printingOperations: readonly Operation[] = [
  {
    uses: ["toJSON"],
    async run(turn: Turn): Promise<void> {
      const items = await itemsOf(turn.side.model());
      // With `json`, the round trip is what counts.
      const listed = (all: unknown): unknown[] =>
        turn.isOrdered
          ? (jsonForm(all) as unknown[])
          : (jsonForm(all) as unknown[]).map((item) => turn.portray(item)).sort();
      if (!turn.plan.json)
        demand(turn, "toJSON gives the items", () =>
          isDeepStrictEqual(listed(turn.call("toJSON")), listed(items)),
        );
    },
  },
  {
    uses: ["inspect"],
    run(turn: Turn): void {
      const count = String(fieldOf(turn.side.model(), isTable(turn.plan) ? "size" : "length"));
      demand(turn, "console.log names the container", () =>
        inspect(turn.side.target).startsWith(`${turn.plan.name}(${count})`),
      );
    },
  },
];
