import type { Stopwatch } from "./stopwatch.ts";

/** One pass of a workload. It runs again and again in one process. */
export type Round = (watch: Stopwatch) => void | Promise<void>;

/** One implementation. It is given a case, which is usually a size, and may leave `onEnd` something to clean up. */
export type Contender = (
  testCase: number,
  onEnd: (cleanUp: () => unknown) => void,
) => Round | Promise<Round>;

export interface Comparison {
  readonly ours: string;
  /** In each cell, the best of these is the opponent. */
  readonly against: readonly string[];
  /** What the report calls several, if not the best plain way. */
  readonly called?: string;
}

export interface Suite {
  readonly name: string;
  readonly title: string;
  readonly unit: string;
  readonly cases: readonly number[];
  readonly caseName?: (testCase: number) => string;
  readonly contenders: Readonly<Record<string, Contender>>;
  readonly comparisons: readonly Comparison[];
  /** A fixed number of rounds with no warm-up, for memory and for whole commands. */
  readonly coldRounds?: number;
  /** So many rounds, each in processes of its own, in which the engine has compiled nothing yet. */
  readonly freshRounds?: number;
  /** Whether it also runs on the other engines. */
  readonly portable?: boolean;
  /** Writes the files that its contenders read, before any of them starts. */
  readonly prepare?: () => Promise<void>;
  /** Why it cannot run on this machine, if it cannot. */
  readonly obstacle?: () => string | undefined;
}

export interface Cell {
  readonly figure: string;
  readonly case: number | string;
  /** By contender. Less is better. */
  readonly medians: Readonly<Record<string, number>>;
  /** For each comparison, the median over the rounds of the opponent's figure over ours. */
  readonly ratios: readonly number[];
}

export interface Outcome extends Pick<Suite, "name" | "title" | "unit" | "comparisons"> {
  readonly engine: string;
  readonly cells: readonly Cell[];
}

export const OURS = "monocon";
export const LISTED = `${OURS}, with \`methods\``;

/** Evenly spread on a logarithmic scale, so that they fall anywhere between two growth steps. */
export const spread = (least: number, most: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) =>
    Math.round(least * (most / least) ** (at / (count - 1))),
  );

export const SIZES = spread(10, 1_000_000, 7);
export const MEMORY_SIZES = [0, ...spread(1, 1_000_000, 19)];

export const versus = (against: string, ours = OURS): Comparison => ({ ours, against: [against] });
