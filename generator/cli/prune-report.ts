import { formatProblem } from "../common/errors.ts";
import type { OnProgress, PrunedContainer, PruneResult } from "../prune/result.ts";
import { reportWarnings } from "./report.ts";

/** A smaller program is done before anybody wonders. */
const MANY_FILES = 100;

/** Prints a line for each tenth of a large program. */
export const reportProgress: OnProgress = (task, done, total) => {
  const tenthOf = (count: number): number => Math.floor((count * 10) / total);
  if (total >= MANY_FILES && tenthOf(done) > tenthOf(done - 1))
    console.error(`${task} the program: ${done}/${total} files`);
};

const STATES: Readonly<Record<PrunedContainer["status"], string>> = {
  listed: "its list fits",
  lost: "the whole class",
  all: 'left whole, as "methods: all" asks',
  unmentioned: "the program never mentions it, so it is left as it is",
  installed: "its schema belongs to an installed package, so it is left as it is",
};

function describe({
  name,
  status,
  changed,
  methods,
  added,
  removed,
  module,
  lines,
}: PrunedContainer): string {
  if (!changed) return `${name}: ${STATES[status]}`;
  return [
    `${name}: ${methods ? `[${methods.join(", ")}]` : STATES.lost}`,
    added.length > 0 && `added ${added.join(", ")}`,
    removed.length > 0 && `removed ${removed.join(", ")}`,
    `${module}: ${lines.before} → ${lines.after} lines`,
  ]
    .filter(Boolean)
    .join("\n  ");
}

export function reportPruned({ containers, warnings }: PruneResult): void {
  reportWarnings(warnings);
  for (const container of containers) {
    console.log(describe(container));
    for (const reason of container.lostAt ? [container.lostAt] : (container.suspicions ?? []))
      console.log(formatProblem(reason).replace(/^/gm, "  "));
  }
}
