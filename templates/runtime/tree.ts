/** The rows of a node. It holds one entry fewer, except between an insert and the split that follows. */
export const WIDTH = 32;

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
  height = 0;
  lastLeaf = 0;
  /** Each is a node times 64, plus the rows that it has in use. A branch has a block of 32. */
  links: number[] = [0];
  /** By node: the link that leads to it, or the next node that is free. */
  above: number[] = [0];
  /** By node: the first link of its block, or 0 for a leaf. */
  below: number[] = [0];
  /** By block: its branch. */
  owners: number[] = [0];
  freeLeaf = -1;
  freeBranch = -1;

  startOf(link: number): number {
    return ((this.links[link] ?? 0) >> 6) * WIDTH;
  }

  countOf(link: number): number {
    return (this.links[link] ?? 0) & 63;
  }

  /** The link to the node that has this row or gap. */
  linkTo(row: number): number {
    return this.above[row >> 5] ?? 0;
  }

  /** The gap at the end of that node. */
  endAt(row: number): number {
    return (row & -WIDTH) + this.countOf(this.linkTo(row));
  }

  /** The row of a branch that goes with a link. */
  rowOf(link: number): number {
    return (this.owners[link >> 5] ?? 0) * WIDTH + (link & 31);
  }

  /** The first link in the node that `link` leads to, or 0 for a leaf. */
  firstIn(link: number): number {
    return this.below[(this.links[link] ?? 0) >> 6] ?? 0;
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
  passKeyUp(rows: TreeRows, link: number): void {
    for (let at = link; at > 0; at = at & 31 ? 0 : this.linkTo(this.rowOf(at)))
      rows.copyKey(this.rowOf(at), this.startOf(at));
  }

  moveLinks(to: number, from: number, count: number): void {
    for (let step = 0; step < count; step++) {
      const offset = to < from ? step : count - 1 - step;
      const target = this.links[from + offset] ?? 0;
      this.links[to + offset] = target;
      this.above[target >> 6] = to + offset;
    }
  }

  /** Moves rows, and their links if they have any. */
  move(rows: TreeRows, to: number, from: number, count: number): void {
    if (count === 0) return;
    rows.move(to, from, count);
    const first = this.below[from >> 5] ?? 0;
    if (first > 0)
      this.moveLinks((this.below[to >> 5] ?? 0) + (to & 31), first + (from & 31), count);
  }

  /** Gives a node `count` rows of its right sibling, or the sibling as many of its own if that is negative. */
  shift(rows: TreeRows, link: number, count: number): void {
    const leftEnd = this.startOf(link) + this.countOf(link);
    const right = this.startOf(link + 1);
    const rights = this.countOf(link + 1);
    if (count > 0) {
      this.move(rows, leftEnd, right, count);
      this.move(rows, right, right + count, rights - count);
      rows.release?.(right + rights - count, right + rights);
    } else {
      this.move(rows, right - count, right, rights);
      this.move(rows, right, leftEnd + count, -count);
      rows.release?.(leftEnd + count, leftEnd);
    }
    this.resize(link, count);
    this.resize(link + 1, -count);
    this.passKeyUp(rows, link);
    this.passKeyUp(rows, link + 1);
  }
}

function newNode(tree: Tree, isBranch: boolean): number {
  const { links, above, below, owners } = tree;
  const free = isBranch ? tree.freeBranch : tree.freeLeaf;
  if (free >= 0) {
    if (isBranch) tree.freeBranch = above[free] ?? -1;
    else tree.freeLeaf = above[free] ?? -1;
    return free;
  }
  below.push(isBranch ? owners.length * WIDTH : 0);
  if (isBranch) owners.push(above.length);
  while (links.length < owners.length * WIDTH) links.push(0);
  return above.push(0) - 1;
}

/** Puts a branch above the root, and gives the link to the old one. */
function raiseRoot(tree: Tree): number {
  const root = newNode(tree, true);
  const first = tree.below[root] ?? 0;
  tree.moveLinks(first, 0, 1);
  tree.links[0] = root * 64 + 1;
  tree.above[root] = 0;
  tree.height++;
  return first;
}

/**
 * Relieves a node that is full. A sibling that is half empty is filled first, so keys that arrive
 * in order fill their nodes.
 */
export function split(tree: Tree, rows: TreeRows, full: number): void {
  const link = full || raiseRoot(tree);
  const row = tree.rowOf(link);
  const parent = tree.linkTo(row);
  const later = tree.countOf(parent) - (link & 31) - 1;
  const leftRoom = link & 31 ? 31 - tree.countOf(link - 1) : 0;
  const rightRoom = later > 0 ? 31 - tree.countOf(link + 1) : 0;
  if (leftRoom >= 14) tree.shift(rows, link - 1, leftRoom);
  else if (rightRoom >= 14) tree.shift(rows, link, -rightRoom);
  else {
    const sibling = newNode(tree, tree.firstIn(link) > 0);
    tree.move(rows, row + 2, row + 1, later);
    tree.links[link + 1] = sibling * 64;
    tree.above[sibling] = link + 1;
    tree.resize(parent, 1);
    if (tree.above[tree.lastLeaf] === link) tree.lastLeaf = sibling;
    tree.shift(rows, link, -16);
    if (tree.countOf(parent) === WIDTH) split(tree, rows, parent);
  }
}

function freeNode(tree: Tree, node: number): void {
  const isBranch = tree.below[node] !== 0;
  tree.above[node] = isBranch ? tree.freeBranch : tree.freeLeaf;
  if (isBranch) tree.freeBranch = node;
  else tree.freeLeaf = node;
}

/** Evens out a node that has few rows with a sibling, or merges the two. Gives where the gap in it has gone. */
export function merge(tree: Tree, rows: TreeRows, gap: number): number {
  const link = tree.linkTo(gap);
  if (link === 0 && tree.height > 0 && tree.countOf(0) === 1) {
    rows.release?.(tree.startOf(0), tree.startOf(0) + 1);
    tree.moveLinks(0, tree.firstIn(0), 1);
    freeNode(tree, gap >> 5);
    tree.height--;
  }
  if (link === 0 || tree.countOf(link) >= 8) return gap;
  const first = link & 31 ? link - 1 : link;
  const total = tree.countOf(first) + tree.countOf(first + 1);
  const kept = total < WIDTH ? total : total >> 1;
  const offset = (gap & 31) + (first < link ? tree.countOf(first) : 0);
  const moved =
    offset <= kept ? tree.startOf(first) + offset : tree.startOf(first + 1) + offset - kept;
  tree.shift(rows, first, kept - tree.countOf(first));
  if (kept < total) return moved;
  const emptied = tree.startOf(first + 1) >> 5;
  if (tree.lastLeaf === emptied) tree.lastLeaf = moved >> 5;
  freeNode(tree, emptied);
  const row = tree.rowOf(first + 1);
  const end = tree.endAt(row);
  tree.move(rows, row, row + 1, end - row - 1);
  rows.release?.(end - 1, end);
  tree.resize(tree.linkTo(row), -1);
  merge(tree, rows, row);
  return moved;
}

/** The rows to allocate when `needed` do not fit. Their numbers must stay small integers. */
export function grownRows(owner: string, needed: number, rows: number): number {
  if (needed > 2 ** 29)
    throw new RangeError(`${owner} is full: its tree has no room for another node`);
  return Math.min(Math.max(needed, 16, rows < 1024 ? rows * 2 : rows + (rows >> 1)), 2 ** 29);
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
