import {
  COUNT_BITS,
  COUNT_MASK,
  COUNT_RANGE,
  HALF_NODE,
  LEAST_IN_NODE,
  MOST_IN_NODE,
  MOST_ROWS,
  PLACE_MASK,
  ROOM_WORTH_FILLING,
  WIDTH,
  WIDTH_BITS,
} from "./layout.ts";

/** What a tree asks of the table that holds its rows. */
export interface TreeRows {
  /** The stretches may overlap. */
  move(to: number, from: number, count: number): void;
  copyKey(to: number, from: number): void;
  /** Lets go of the references in rows that are no longer in use. */
  release?(start: number, end: number): void;
}

/**
 * The shape of a B+ tree. Node `n` is the rows from `n * 32` on. A leaf's rows are entries, and
 * a branch's are the first keys of its children, each with a link. Link 0 leads to the root.
 * A *gap* is the place before a row, or after the last row of a leaf.
 */
export class Tree {
  height: number = 0;
  lastLeaf: number = 0;
  /** Each is a node times 64, plus the rows that it has in use. A branch has a block of 32. */
  links: number[] = [0];
  /** By node: the link that leads to it, or the next node that is free. */
  incoming: number[] = [0];
  /** By node: the first link of its block, or 0 for a leaf. */
  firstLink: number[] = [0];
  /** By block: its branch. */
  owners: number[] = [0];
  freeLeaf: number = -1;
  freeBranch: number = -1;

  startOf(link: number): number {
    return ((this.links[link] ?? 0) >> COUNT_BITS) * WIDTH;
  }

  countOf(link: number): number {
    return (this.links[link] ?? 0) & COUNT_MASK;
  }

  /** The link to the node that has this row or gap. */
  linkTo(row: number): number {
    return this.incoming[row >> WIDTH_BITS] ?? 0;
  }

  /** The gap at the end of that node. */
  endAt(row: number): number {
    return (row & -WIDTH) + this.countOf(this.linkTo(row));
  }

  /** The row of a branch that goes with a link. */
  rowOf(link: number): number {
    return (this.owners[link >> WIDTH_BITS] ?? 0) * WIDTH + (link & PLACE_MASK);
  }

  /** The first link in the node that `link` leads to, or 0 for a leaf. */
  firstIn(link: number): number {
    return this.firstLink[(this.links[link] ?? 0) >> COUNT_BITS] ?? 0;
  }

  resize(link: number, change: number): void {
    this.links[link] = (this.links[link] ?? 0) + change;
  }

  /** Records that a leaf has gained or lost entries. */
  record(link: number, change: number): void {
    this.resize(link, change);
  }

  /**
   * Copies a node's first key to the branches above it. An older key would do for a search, but
   * would be kept alive.
   */
  passKeyUp(table: TreeRows, link: number): void {
    for (let at = link; at > 0; at = at & PLACE_MASK ? 0 : this.linkTo(this.rowOf(at)))
      table.copyKey(this.rowOf(at), this.startOf(at));
  }

  moveLinks(to: number, from: number, count: number): void {
    for (let step = 0; step < count; step++) {
      const offset = to < from ? step : count - 1 - step;
      const target = this.links[from + offset] ?? 0;
      this.links[to + offset] = target;
      this.incoming[target >> COUNT_BITS] = to + offset;
    }
  }

  /** Moves rows, and their links if they have any. */
  move(table: TreeRows, to: number, from: number, count: number): void {
    if (count === 0) return;
    table.move(to, from, count);
    const first = this.firstLink[from >> WIDTH_BITS] ?? 0;
    if (first > 0)
      this.moveLinks(
        (this.firstLink[to >> WIDTH_BITS] ?? 0) + (to & PLACE_MASK),
        first + (from & PLACE_MASK),
        count,
      );
  }

  /** Gives a node `count` rows of its right sibling, or the sibling as many of its own if that is negative. */
  shift(table: TreeRows, link: number, count: number): void {
    const leftEnd = this.startOf(link) + this.countOf(link);
    const right = this.startOf(link + 1);
    const rights = this.countOf(link + 1);
    if (count > 0) {
      this.move(table, leftEnd, right, count);
      this.move(table, right, right + count, rights - count);
      table.release?.(right + rights - count, right + rights);
    } else {
      this.move(table, right - count, right, rights);
      this.move(table, right, leftEnd + count, -count);
      table.release?.(leftEnd + count, leftEnd);
    }
    this.resize(link, count);
    this.resize(link + 1, -count);
    this.passKeyUp(table, link);
    this.passKeyUp(table, link + 1);
  }
}

function newNode(tree: Tree, isBranch: boolean): number {
  const { links, incoming, firstLink, owners } = tree;
  const free = isBranch ? tree.freeBranch : tree.freeLeaf;
  if (free >= 0) {
    if (isBranch) tree.freeBranch = incoming[free] ?? -1;
    else tree.freeLeaf = incoming[free] ?? -1;
    return free;
  }
  firstLink.push(isBranch ? owners.length * WIDTH : 0);
  if (isBranch) owners.push(incoming.length);
  while (links.length < owners.length * WIDTH) links.push(0);
  return incoming.push(0) - 1;
}

/** Puts a branch above the root, and gives the link to the old one. */
function raiseRoot(tree: Tree): number {
  const root = newNode(tree, true);
  const first = tree.firstLink[root] ?? 0;
  tree.moveLinks(first, 0, 1);
  tree.links[0] = root * COUNT_RANGE + 1;
  tree.incoming[root] = 0;
  tree.height++;
  return first;
}

/**
 * Relieves a node whose every row is in use. A root first gets a branch above it. Then:
 * - A sibling that is about half empty is filled, so keys that arrive in order fill their nodes.
 * - Otherwise the upper half goes to a new sibling, which may fill the parent in its turn.
 */
export function split(tree: Tree, table: TreeRows, full: number): void {
  const link = full || raiseRoot(tree);
  const row = tree.rowOf(link);
  const parent = tree.linkTo(row);
  const later = tree.countOf(parent) - (link & PLACE_MASK) - 1;
  const leftRoom = link & PLACE_MASK ? MOST_IN_NODE - tree.countOf(link - 1) : 0;
  const rightRoom = later > 0 ? MOST_IN_NODE - tree.countOf(link + 1) : 0;
  if (leftRoom >= ROOM_WORTH_FILLING) tree.shift(table, link - 1, leftRoom);
  else if (rightRoom >= ROOM_WORTH_FILLING) tree.shift(table, link, -rightRoom);
  else {
    const sibling = newNode(tree, tree.firstIn(link) > 0);
    tree.move(table, row + 2, row + 1, later);
    tree.links[link + 1] = sibling * COUNT_RANGE;
    tree.incoming[sibling] = link + 1;
    tree.resize(parent, 1);
    if (tree.incoming[tree.lastLeaf] === link) tree.lastLeaf = sibling;
    tree.shift(table, link, -HALF_NODE);
    if (tree.countOf(parent) === WIDTH) split(tree, table, parent);
  }
}

function freeNode(tree: Tree, node: number): void {
  const isBranch = tree.firstLink[node] !== 0;
  tree.incoming[node] = isBranch ? tree.freeBranch : tree.freeLeaf;
  if (isBranch) tree.freeBranch = node;
  else tree.freeLeaf = node;
}

/**
 * Mends a node that has lost rows, and gives where the gap in it has gone.
 * - A root with one child gives way to that child.
 * - A node with too few rows shares those of a sibling evenly, if they would not fit in one.
 * - Otherwise the right one empties into the left, and the parent has lost a row in its turn.
 */
export function merge(tree: Tree, table: TreeRows, gap: number): number {
  const link = tree.linkTo(gap);
  if (link === 0 && tree.height > 0 && tree.countOf(0) === 1) {
    table.release?.(tree.startOf(0), tree.startOf(0) + 1);
    tree.moveLinks(0, tree.firstIn(0), 1);
    freeNode(tree, gap >> WIDTH_BITS);
    tree.height--;
  }
  if (link === 0 || tree.countOf(link) >= LEAST_IN_NODE) return gap;
  const first = link & PLACE_MASK ? link - 1 : link;
  const total = tree.countOf(first) + tree.countOf(first + 1);
  const kept = total < WIDTH ? total : total >> 1;
  const offset = (gap & PLACE_MASK) + (first < link ? tree.countOf(first) : 0);
  const moved =
    offset <= kept ? tree.startOf(first) + offset : tree.startOf(first + 1) + offset - kept;
  tree.shift(table, first, kept - tree.countOf(first));
  if (kept < total) return moved;
  const emptied = tree.startOf(first + 1) >> WIDTH_BITS;
  if (tree.lastLeaf === emptied) tree.lastLeaf = moved >> WIDTH_BITS;
  freeNode(tree, emptied);
  const row = tree.rowOf(first + 1);
  const end = tree.endAt(row);
  tree.move(table, row, row + 1, end - row - 1);
  table.release?.(end - 1, end);
  tree.resize(tree.linkTo(row), -1);
  merge(tree, table, row);
  return moved;
}

const MOST_DOUBLED_ROWS = WIDTH * WIDTH;

/** The rows to allocate when `needed` do not fit. */
export function grownRows(owner: string, needed: number, rows: number): number {
  if (needed > MOST_ROWS)
    throw new RangeError(`${owner} is full: its tree has no room for another node`);
  return Math.min(
    Math.max(needed, HALF_NODE, rows < MOST_DOUBLED_ROWS ? rows * 2 : rows + (rows >> 1)),
    MOST_ROWS,
  );
}

/** Makes the new tree `copy` the same as `tree`. */
export function copyTree<T extends Tree>(copy: T, tree: T): T {
  for (const [field, value] of Object.entries(tree))
    Reflect.set(copy, field, Array.isArray(value) ? value.slice() : value);
  return copy;
}

export function moveReferences(column: unknown[], to: number, from: number, count: number): void {
  if (to < from) for (let at = 0; at < count; at++) column[to + at] = column[from + at];
  else for (let at = count - 1; at >= 0; at--) column[to + at] = column[from + at];
}
