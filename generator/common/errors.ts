/** One thing that is wrong with a schema or with how monocon was called. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  /** Both count from 1. */
  readonly line?: number;
  readonly column?: number;
  /** The text of that line. */
  readonly source?: string;
  /** Set where it stands for so many more problems of a data file. */
  readonly count?: number;
}

const EXCERPT_WIDTH = 100;

/** Control characters from a schema must not reach a terminal. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Cf}]/gu, (unit) => (unit === "\t" ? " " : "\ufffd"));

export function excerpt(source: string, line: number, column: number): string {
  const start = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const gutter = " ".repeat(String(line).length);
  return `\n  ${line} | ${printable(source.slice(start, start + EXCERPT_WIDTH + 20))}\n  ${gutter} | ${" ".repeat(column - 1 - start)}^`;
}

export function formatProblem({ message, file, line, column = 1, source }: Problem): string {
  const place =
    file === undefined ? "monocon" : line === undefined ? file : `${file}:${line}:${column}`;
  return (
    printable(`${place}: ${message}`) +
    (line !== undefined && source !== undefined ? excerpt(source, line, column) : "")
  );
}

export const formatWarning = (warning: Problem): string =>
  formatProblem({ ...warning, message: `warning: ${warning.message}` });

/** Bad input, as opposed to a fault in monocon. Its message lists every problem. */
export class MonoconError extends Error {
  override readonly name = "MonoconError";
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join("\n\n"));
    this.problems = problems;
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const errorCode = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

/** Undefined if the attempt throws. */
export function quietly<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** The same problem reaches every schema that includes its file. */
export const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values(),
];
