import { PLACE_MASK, WIDTH, WIDTH_BITS } from "./layout.ts";
import type { Tree } from "./tree.ts";

/** The first row under `link`, which is a gap too. */
export function firstGap(tree: Tree, link = 0): number {
  const first = tree.firstIn(link);
  return first > 0 ? firstGap(tree, first) : tree.startOf(link);
}

export const lastGap = (tree: Tree): number => tree.endAt(tree.lastLeaf * WIDTH);

/** The row that follows a gap, or -1. */
export function rowAfter(tree: Tree, gap: number): number {
  if (gap < tree.endAt(gap)) return gap;
  for (let link = tree.linkTo(gap); link > 0; link = tree.linkTo(tree.rowOf(link)))
    if (tree.rowOf(link) + 1 < tree.endAt(tree.rowOf(link))) return firstGap(tree, link + 1);
  return -1;
}

/** The row that a gap follows, or -1. */
export function rowBefore(tree: Tree, gap: number): number {
  if (gap & PLACE_MASK) return gap - 1;
  let link = tree.linkTo(gap);
  while (link > 0 && (link & PLACE_MASK) === 0) link = tree.linkTo(tree.rowOf(link));
  if (link === 0) return -1;
  for (link--; tree.firstIn(link) > 0;) link = tree.firstIn(link) + tree.countOf(link) - 1;
  return tree.startOf(link) + tree.countOf(link) - 1;
}

/** Whether there are rows from `first` to `last`. */
export function areInOrder(tree: Tree, first: number, last: number): boolean {
  if (first < 0 || last < 0) return false;
  return first >> WIDTH_BITS === last >> WIDTH_BITS
    ? first <= last
    : areInOrder(tree, tree.rowOf(tree.linkTo(first)), tree.rowOf(tree.linkTo(last)));
}

/** One end of an interval. */
export interface Edge<T> {
  gapIn(table: T): number;
  /** Whether that gap comes after the row. */
  follows(table: T, row: number): boolean;
}

/** An interval of a table, whose gaps are looked for anew after each change. */
export interface Interval<T> {
  start?: Edge<T> | undefined;
  end?: Edge<T> | undefined;
  reverse?: boolean;
}

/** The first row of an interval, or the last. Either may lie outside it if it is empty. */
function edgeOf<T extends { tree: Tree }>(
  table: T,
  interval: Interval<T>,
  isFirst: boolean,
): number {
  const { tree } = table;
  return isFirst
    ? rowAfter(tree, interval.start?.gapIn(table) ?? firstGap(tree))
    : rowBefore(tree, interval.end?.gapIn(table) ?? lastGap(tree));
}

/** A position that is a key. It takes the steps within a leaf by itself. */
interface TreeWalk<T> {
  readonly table: T;
  readonly interval: Interval<T>;
  /** The row of the last step, -1 before the first, and -2 after the last. */
  row: number;
  /** The row at which it must leave this leaf, and the row at which it ends. */
  stop: number;
  goal: number;
  /** Those of the table when the rows were worked out. */
  changes: number;
  /** What the table's `find` says of the key that was last given. */
  find(): number;
}

export function isStillThere<T extends { changes: number }>(walk: TreeWalk<T>): boolean {
  if (walk.row < 0 || walk.changes === walk.table.changes) return walk.row >= 0;
  const row = walk.find();
  if (row >= 0) walk.row = row;
  return row >= 0;
}

/** Takes a step out of a leaf, or the first after a change. */
export function slowStep<T extends { tree: Tree; changes: number }>(walk: TreeWalk<T>): boolean {
  if (walk.row === -2) return false;
  const { table, interval } = walk;
  const { tree } = table;
  const goesUp = interval.reverse !== true;
  const isCurrent = walk.changes === table.changes;
  let row: number;
  if (walk.row < 0) row = edgeOf(table, interval, goesUp);
  else {
    const found = isCurrent ? walk.row : walk.find();
    if (goesUp) row = rowAfter(tree, found < 0 ? ~found : found + 1);
    else row = rowBefore(tree, found < 0 ? ~found : found);
  }
  const goal = isCurrent ? walk.goal : edgeOf(table, interval, !goesUp);
  if (isCurrent ? walk.row === goal : !areInOrder(tree, goesUp ? row : goal, goesUp ? goal : row)) {
    walk.row = walk.stop = -2;
    return false;
  }
  walk.row = row;
  walk.stop =
    row >> WIDTH_BITS === goal >> WIDTH_BITS ? goal : goesUp ? tree.endAt(row) - 1 : row & -WIDTH;
  walk.goal = goal;
  walk.changes = table.changes;
  return true;
}

/** Removes an interval leaf by leaf, and gives the number of entries. No key is compared once the first has gone. */
export function removeInterval<
  T extends { tree: Tree; remove(row: number, count: number): number },
>(table: T, interval: Interval<T>): number {
  const { tree } = table;
  const [first, last] = [edgeOf(table, interval, true), edgeOf(table, interval, false)];
  if (!areInOrder(tree, first, last)) return 0;
  let total = 0;
  let row = first;
  for (; row >> WIDTH_BITS !== last >> WIDTH_BITS; row = rowAfter(tree, tree.endAt(row)))
    total += tree.endAt(row) - row;
  total += last + 1 - row;
  for (let gap = first, rest = total; rest > 0;) {
    row = rowAfter(tree, gap);
    const count = Math.min(rest, tree.endAt(row) - row);
    gap = table.remove(row, count);
    rest -= count;
  }
  return total;
}
