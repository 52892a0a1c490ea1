import { isTable } from "../../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../../templates/plan/index.ts";
import { fieldOf } from "../reference/user-code.ts";
import type { Turn } from "../turn.ts";

/** Something to do to a container and to its model alike. */
export interface Operation {
  /** The members that it exercises. */
  readonly uses: readonly string[];
  readonly appliesTo?: (plan: ContainerPlan) => boolean;
  /** How many times as likely it is as others. */
  readonly weight?: number;
  run(turn: Turn): unknown;
}

/** Calls one method and observes its result. */
export const simple = (
  method: string,
  values: (turn: Turn) => unknown[] = () => [],
  more: Partial<Operation> = {},
): Operation => ({
  uses: [method],
  run: async (turn) => turn.observe(await turn.call(method, ...values(turn))),
  ...more,
});

export const listing = (method: string): Operation => ({
  uses: [method],
  run: async (turn) => turn.observeItems(await turn.call(method)),
});

export const isOrdered = (plan: ContainerPlan): boolean => !isTable(plan) || plan.order !== "any";

export const isLocal = ({ storage }: ContainerPlan): boolean => storage === "local";

/** Opens iterators, and steps those that earlier turns left open across whatever happened since. */
export const liveIterator = (
  method: string,
  values: (turn: Turn) => unknown[] = () => [],
): Operation => ({
  uses: [method],
  appliesTo: (plan) => isOrdered(plan) && isLocal(plan),
  weight: 2,
  run(turn) {
    const { iterators } = turn.side;
    if (iterators.length === 0 || turn.dice.oneIn(4))
      iterators.push(turn.call(method, ...values(turn)) as Iterator<unknown>);
    const iterator = turn.dice.pick(iterators);
    for (let steps = turn.dice.below(4); steps > 0; steps--) {
      const result = turn.callOn(iterator, "next");
      turn.observe([fieldOf(result, "done"), fieldOf(result, "value")]);
    }
  },
});

export class CallbackError extends Error {
  override readonly name = "CallbackError";
}

/** Fails the step on the real side, for a claim that the model has no answer to compare with. */
export function demand(turn: Turn, claim: string, holds: () => boolean): void {
  turn.observed.push(turn.side.isModel || holds() ? claim : `not so: ${claim}`);
}

/** Sets a property, and reads it back. */
export const assignment = (name: string, value: (turn: Turn) => unknown): Operation => ({
  uses: [name],
  weight: 2,
  run(turn) {
    const given = value(turn);
    turn.calls.push(`${name} = ${turn.portray(given)}`);
    Reflect.set(turn.side.target, name, given);
    turn.observe(fieldOf(turn.side.target, name));
  },
});
