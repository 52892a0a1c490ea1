import { getEventListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import { copyOf } from "../../inputs/variants.ts";
import { CallbackError, demand, type Operation } from "../../operations/operation.ts";
import { meddle } from "../../operations/tables.ts";
import { keyTypeOf, type Side, type Turn } from "../../turn.ts";
import type { FeatureCheck } from "../check.ts";
import { loading } from "./model.ts";

interface StartedLoad {
  readonly key: unknown;
  readonly signal: AbortSignal;
  readonly resolve: (value: unknown) => void;
  readonly reject: (reason: unknown) => void;
}

interface Call {
  readonly signal: AbortSignal | undefined;
  outcome?: readonly ["gives" | "rejects with", unknown];
}

/** What earlier steps have left unfinished on one side. */
interface Pending {
  readonly loads: StartedLoad[];
  calls: Call[];
  readonly controllers: AbortController[];
}

const pendingBySide = new WeakMap<Side, Pending>();

function pendingOf({ side }: Turn): Pending {
  const pending = pendingBySide.get(side) ?? { loads: [], calls: [], controllers: [] };
  pendingBySide.set(side, pending);
  return pending;
}

function optionsFor(turn: Turn): { signal?: AbortSignal; refresh?: unknown } {
  const [{ dice, plan }, { controllers }] = [turn, pendingOf(turn)];
  if (controllers.length === 0 || dice.oneIn(3)) controllers.push(new AbortController());
  const { signal } = dice.pick(controllers.slice(-3));
  const ttl = plan.ttl ?? 1;
  const refresh = dice.pick([0, ttl / 2, ttl, ttl, ttl, Infinity, Infinity, -1, "1"]);
  return {
    ...(dice.oneIn(2) && { signal }),
    ...(dice.oneIn(plan.ttl === undefined ? 20 : 2) && { refresh }),
  };
}

/** Its load may change the cache, throw or fetch another key, and is settled by a later step. */
function startFetch(turn: Turn, key: unknown): void {
  const pending = pendingOf(turn);
  const load = (given: unknown, signal: AbortSignal): Promise<unknown> => {
    const kept = copyOf(keyTypeOf(turn.plan), given);
    turn.observe(given);
    if (turn.dice.oneIn(4)) meddle(turn);
    if (turn.dice.oneIn(8)) startFetch(turn, turn.key());
    return new Promise((resolve, reject) => {
      pending.loads.push({ key: kept, signal, resolve, reject });
    });
  };
  const options = optionsFor(turn);
  const call: Call = { signal: options.signal };
  pending.calls.push(call);
  (turn.call("fetch", key, load, options) as Promise<unknown>).then(
    (value) => (call.outcome = ["gives", value]),
    (error: unknown) => (call.outcome = ["rejects with", (error as Error).name]),
  );
}

/** Runs `act`, lets every promise settle that can, and observes what has come of each call and load. */
const step = (weight: number, act: (turn: Turn, pending: Pending) => void): Operation => ({
  uses: ["fetch"],
  weight,
  async run(turn) {
    const pending = pendingOf(turn);
    const evicted: string[] = [];
    const listen = (onEvict: unknown): boolean =>
      turn.side.offers("onEvict") && Reflect.set(turn.side.target, "onEvict", onEvict);
    listen((...entry: unknown[]) => evicted.push(turn.portray(entry)));
    try {
      act(turn, pending);
    } finally {
      await setImmediate();
      listen(undefined);
    }
    turn.observed.push(...evicted.sort());
    turn.observe(pending.calls.map(({ outcome }) => outcome ?? "waits"));
    turn.observe(pending.loads.map(({ signal }) => signal.aborted));
    pending.calls = pending.calls.filter(({ outcome }) => !outcome);
    demand(turn, "only a call that waits listens to its signal", () =>
      pending.controllers.every(
        ({ signal }) =>
          getEventListeners(signal, "abort").length === 0 ||
          pending.calls.some((call) => call.signal === signal),
      ),
    );
  },
});

function settle(turn: Turn, { loads }: Pending): void {
  const [load] = loads.splice(turn.dice.below(Math.max(loads.length, 1)), 1);
  if (!load) return;
  const [fails, value] = [turn.dice.oneIn(4), turn.value()];
  turn.calls.push(
    `a load of ${turn.portray(load.key)} ${fails ? "rejects" : `gives ${turn.portray(value)}`}`,
  );
  if (fails) load.reject(new CallbackError());
  else load.resolve(value);
}

function abort(turn: Turn, { controllers }: Pending): void {
  if (controllers.length === 0) return;
  const position = turn.dice.below(controllers.length);
  turn.calls.push(`signal ${position} is aborted`);
  controllers[position]?.abort(new CallbackError());
}

/** Among many keys, chance alone would seldom meet one that is loading. */
function touchLoadingKey(turn: Turn, { loads }: Pending): void {
  if (loads.length === 0) return;
  const key = copyOf(keyTypeOf(turn.plan), turn.dice.pick(loads).key);
  const method = turn.dice.pick(["fetch", "fetch", "delete", "set", "tryAdd", "get", "expireAt"]);
  if (method === "fetch" || (method === "expireAt" && turn.plan.ttl === undefined))
    startFetch(turn, key);
  else if (method === "expireAt")
    turn.observe(turn.call(method, key, Date.now() + turn.dice.pick([0, 1])));
  else turn.observe(turn.call(method, key, turn.value()));
}

export const fetchCheck: FeatureCheck = {
  isOn: (plan) => plan.fetch,
  model: loading,
  writes: () => [
    step(14, (turn) => startFetch(turn, turn.key())),
    step(12, settle),
    step(4, abort),
    step(10, touchLoadingKey),
  ],
};
