/** What one process measured. Less is better in every figure. */
export interface Trial {
  readonly figures: Readonly<Record<string, number>>;
  /** Follows from the work that was done, and must be the same for every contender. */
  readonly checksum: number;
}

/** One implementation. It is given a case, which is usually a size. */
export type Contender = (testCase: number) => Trial | Promise<Trial>;

export interface Comparison {
  readonly ours: string;
  /** In each cell, the best of these is the opponent. */
  readonly against: readonly string[];
  /** The geometric mean to reach. */
  readonly goal?: number;
}

export interface Suite {
  readonly name: string;
  readonly title: string;
  readonly unit: string;
  readonly cases: readonly number[];
  readonly caseName?: (testCase: number) => string;
  readonly contenders: Readonly<Record<string, Contender>>;
  readonly comparisons: readonly Comparison[];
  /** Whether it also runs on the other engines. */
  readonly portable?: boolean;
  /** Why it cannot run on this machine, if it cannot. */
  readonly obstacle?: () => string | undefined;
}

/** The median of each figure, by contender and then by the name of the cell. */
export type Medians = Readonly<Record<string, Readonly<Record<string, number>>>>;

export interface Outcome {
  readonly suite: Pick<Suite, "name" | "title" | "unit" | "comparisons">;
  readonly engine: string;
  readonly medians: Medians;
}

export const OURS = "monocon";
export const SIZES: readonly number[] = [1_000, 100_000, 1_000_000];

export const versus = (against: string, goal?: number, ours = OURS): Comparison => ({
  ours,
  against: [against],
  goal,
});
