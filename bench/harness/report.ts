import type { Comparison, Outcome } from "./suite.ts";

export interface Standing {
  readonly title: string;
  readonly opponent: string;
  readonly goal: number | undefined;
  /** For each cell, the opponent's figure over ours. */
  readonly ratios: readonly number[];
  readonly mean: number;
}

const cellsOf = ({ medians }: Outcome): string[] => Object.keys(Object.values(medians)[0] ?? {});

function standingOf(outcome: Outcome, { ours, against, goal }: Comparison): Standing {
  const figure = (contender: string, cell: string): number =>
    outcome.medians[contender]?.[cell] ?? NaN;
  const ratios = cellsOf(outcome).map(
    (cell) => Math.min(...against.map((opponent) => figure(opponent, cell))) / figure(ours, cell),
  );
  return {
    title: outcome.suite.title + ours.replace(/^monocon/, ""),
    opponent: against.length > 1 ? `the faster of ${against.join(" and ")}` : against.join(""),
    goal,
    ratios,
    mean: Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length),
  };
}

export const standingsOf = (outcome: Outcome): Standing[] =>
  outcome.suite.comparisons.map((comparison) => standingOf(outcome, comparison));

export const times = (ratio: number): string => `${ratio.toFixed(ratio >= 10 ? 1 : 2)}×`;

const rounded = (figure: number): string =>
  figure >= 100 ? Math.round(figure).toLocaleString("en-US") : figure.toPrecision(3);

function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = head.map((title, column) =>
    Math.max(3, title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** Every figure, and beside it every ratio. */
export function cellTable(outcome: Outcome): string {
  const { suite, engine, medians } = outcome;
  const standings = standingsOf(outcome);
  const ratioNames = suite.comparisons.map(
    ({ ours, against }) => `${against.length > 1 ? "best library" : against.join("")} ÷ ${ours}`,
  );
  const rows = cellsOf(outcome).map((cell, position) => [
    cell,
    ...Object.values(medians).map((figures) => rounded(figures[cell] ?? NaN)),
    ...standings.map(({ ratios }) => times(ratios[position] ?? NaN)),
  ]);
  return `### ${suite.title} (\`${suite.name}\`, ${engine})\n\n${table([suite.unit, ...Object.keys(medians), ...ratioNames], rows)}`;
}

export const summaryTable = (outcomes: readonly Outcome[]): string =>
  table(
    ["Container", "Opponent", "Mean", "Worst cell", "Goal"],
    outcomes
      .flatMap(standingsOf)
      .map(({ title, opponent, mean, ratios, goal }) => [
        title,
        opponent,
        times(mean),
        times(Math.min(...ratios)),
        goal === undefined ? "" : `${goal}×${mean < goal ? ", missed" : ""}`,
      ]),
  );
