import { misfit } from "../api/errors.ts";

/** What is used of an `AbortSignal`. */
export interface SignalLike {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** `AbortSignal`, in a program that has the DOM's types or Node's. */
export type LoadSignal = typeof globalThis extends { AbortSignal: { prototype: infer Signal } }
  ? Signal
  : SignalLike;

export interface Controller {
  readonly signal: LoadSignal;
  abort(reason?: unknown): void;
}

declare const AbortController: new () => Controller;

export const newController = (): Controller => new AbortController();

/** The signals of some hosts, such as React Native, have no reason. */
export function reasonOf({ reason }: SignalLike): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error("This operation was aborted"), { name: "AbortError" });
}

/** Throws the signal's reason if the caller has given up already. */
export function checkSignal(owner: string, signal: SignalLike | undefined): void {
  if (signal === undefined || signal === null) return;
  if (typeof signal.addEventListener !== "function")
    throw misfit(`${owner}: signal must be an AbortSignal`, signal);
  if (signal.aborted) throw reasonOf(signal);
}

/** One for each signal, however many calls wait, since Node warns of an eleventh. */
interface AbortListener {
  readonly callbacks: Set<() => void>;
  readonly listener: () => void;
}

const abortListeners = /* @__PURE__ */ new WeakMap<SignalLike, AbortListener>();

/** A function of its own, so that the listener does not keep its first callback alive. */
function listenTo(signal: SignalLike): AbortListener {
  const callbacks = new Set<() => void>();
  const listener = (): void => {
    for (const callback of callbacks) callback();
  };
  signal.addEventListener("abort", listener);
  abortListeners.set(signal, { callbacks, listener });
  return { callbacks, listener };
}

/** Gives a function that takes the callback off again. */
export function onAbort(signal: SignalLike, callback: () => void): () => void {
  const { callbacks, listener } = abortListeners.get(signal) ?? listenTo(signal);
  callbacks.add(callback);
  return () => {
    if (!callbacks.delete(callback) || callbacks.size > 0) return;
    abortListeners.delete(signal);
    signal.removeEventListener("abort", listener);
  };
}
