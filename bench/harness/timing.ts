import type { Trial } from "./suite.ts";

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** Adds up the nanoseconds of named stretches of work, and what they return. */
export class Stopwatch {
  readonly #totals = new Map<string, { nanoseconds: number; operations: number }>();
  #checksum = 0;

  time(name: string, operations: number, work: () => number): void {
    const start = performance.now();
    const result = work();
    this.record(name, operations, performance.now() - start, result);
  }

  record(name: string, operations: number, milliseconds: number, result: number): void {
    const total = this.#totals.get(name) ?? { nanoseconds: 0, operations: 0 };
    this.#totals.set(name, {
      nanoseconds: total.nanoseconds + milliseconds * 1e6,
      operations: total.operations + operations,
    });
    this.#checksum = (Math.imul(this.#checksum, 31) + result) | 0;
  }

  get trial(): Trial {
    const figures = [...this.#totals].map(
      ([name, { nanoseconds, operations }]) => [name, nanoseconds / operations] as const,
    );
    return { figures: Object.fromEntries(figures), checksum: this.#checksum };
  }
}

/** Runs `round` to warm the engine up, and then as often again for the record. */
export function afterWarmUp(round: (watch: Stopwatch) => void, rounds = 1): Trial {
  const [warming, counting] = [new Stopwatch(), new Stopwatch()];
  for (const watch of [warming, counting])
    for (let count = 0; count < rounds; count++) round(watch);
  return counting.trial;
}

/** The heap and the buffers that what `build` returns keeps alive. */
export function retainedBytes<Built>(build: () => Built): [number, Built] {
  const inUse = (): number => {
    // Buffers are given back only by the collection after the one that frees them.
    for (let count = 0; count < 3; count++) globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = inUse();
  const built = build();
  return [inUse() - before, built];
}
