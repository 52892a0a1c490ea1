import { createHash } from "node:crypto";

/** What one round measured. */
export interface Trial {
  readonly figures: Readonly<Record<string, number>>;
  /** Follows from the work that was done, and must be the same for every contender. */
  readonly checksum: number;
}

/** Adds up the nanoseconds of named stretches of work, and what they return. */
export class Stopwatch {
  readonly #totals = new Map<string, { amount: number; operations: number }>();
  #checksum = 0;
  /** Lets every other contender run its next slice. */
  readonly passTurn: () => void;

  constructor(passTurn: () => void = () => {}) {
    this.passTurn = passTurn;
  }

  /** Times one slice, next to the same slice of the other contenders. */
  time(name: string, operations: number, work: () => number): void {
    this.passTurn();
    this.timeWithinTurn(name, operations, work);
  }

  timeWithinTurn(name: string, operations: number, work: () => number): void {
    const start = performance.now();
    const result = work();
    this.record(name, operations, (performance.now() - start) * 1e6, result);
  }

  /** Times `work`, and then reduces all that it made to a number that must be the same for every contender. */
  timeOutput(name: string, operations: number, work: () => ArrayLike<number>[]): void {
    this.passTurn();
    const start = performance.now();
    const outputs = work();
    const nanoseconds = (performance.now() - start) * 1e6;
    const digest = createHash("sha256");
    for (const output of outputs)
      digest.update(Float64Array.from(output)).update(`/${output.length}`);
    this.record(name, operations, nanoseconds, digest.digest().readInt32LE());
  }

  async timeAsync(name: string, operations: number, work: () => Promise<number>): Promise<void> {
    this.passTurn();
    const start = performance.now();
    const result = await work();
    this.record(name, operations, (performance.now() - start) * 1e6, result);
  }

  record(name: string, operations: number, amount: number, result: number): void {
    const total = this.#totals.get(name) ?? { amount: 0, operations: 0 };
    this.#totals.set(name, {
      amount: total.amount + amount,
      operations: total.operations + operations,
    });
    this.#checksum = (Math.imul(this.#checksum, 31) + result) | 0;
  }

  get trial(): Trial {
    const figures = [...this.#totals].map(
      ([name, { amount, operations }]) => [name, amount / operations] as const,
    );
    return { figures: Object.fromEntries(figures), checksum: this.#checksum };
  }
}
