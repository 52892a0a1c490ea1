import { type Cell, OURS, type Outcome } from "./suite.ts";

/** One comparison of a suite. */
export interface Standing {
  readonly title: string;
  readonly opponent: string;
  /** The opponent's figure over ours. */
  readonly ratioOf: (cell: Cell) => number;
  readonly cells: readonly Cell[];
}

export const standingsOf = ({ title, comparisons, cells }: Outcome): Standing[] =>
  comparisons.map(({ ours, against, called }, position) => ({
    title: title + ours.slice(OURS.length),
    opponent:
      called ??
      (against.length > 2
        ? "the best plain way"
        : against.length > 1
          ? `the faster of ${against.join(" and ")}`
          : against.join("")),
    ratioOf: ({ ratios }) => ratios[position] ?? NaN,
    cells,
  }));

export const meanOf = ({ ratioOf, cells }: Standing): number =>
  Math.exp(cells.reduce((sum, cell) => sum + Math.log(ratioOf(cell)), 0) / cells.length);

export const times = (ratio: number): string => `${ratio.toFixed(ratio >= 10 ? 1 : 2)}×`;

export function rangeOf({ ratioOf, cells }: Standing): string {
  const ratios = cells.map(ratioOf);
  return cells.length > 1 ? `${times(Math.min(...ratios))} to ${times(Math.max(...ratios))}` : "";
}

const rounded = (figure: number): string =>
  figure >= 100 ? Math.round(figure).toLocaleString("en-US") : figure.toPrecision(3);

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = head.map((title, column) =>
    Math.max(3, title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

/** Every figure, and beside it every ratio. */
export function cellTable({ name, title, unit, engine, comparisons, cells }: Outcome): string {
  const hasCases = cells.some((cell) => cell.case !== cells[0]?.case);
  const head = [
    unit,
    ...Object.keys(cells[0]?.medians ?? {}),
    ...comparisons.map(
      ({ ours, against, called }) =>
        `${called ?? (against.length > 1 ? "best" : against.join(""))} ÷ ${ours}`,
    ),
  ];
  const rows = cells.map((cell) => [
    hasCases ? `${cell.figure}, ${cell.case}` : cell.figure,
    ...Object.values(cell.medians).map(rounded),
    ...cell.ratios.map(times),
  ]);
  return `### ${title} (\`${name}\`, ${engine})\n\n${table(head, rows)}`;
}

export const summaryTable = (outcomes: readonly Outcome[]): string =>
  table(
    ["Work", "Opponent", "Mean", "Cells"],
    outcomes
      .flatMap(standingsOf)
      .map((each) => [each.title, each.opponent, times(meanOf(each)), rangeOf(each)]),
  );
