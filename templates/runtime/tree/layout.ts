// The numbers of the B+ tree. The printer writes each of them out.
//
// Between two operations:
// - Every leaf is `height` links below the root, and the keys ascend from the first leaf to the last.
// - A node has up to MOST_IN_NODE rows in use, from its first on, so a gap at its end is still within it.
// - A node other than the root has LEAST_IN_NODE or more, and a root that is a branch has two or more.
// - Each row of a branch holds the first key under its link.
// - `incoming` and `links` are each other's inverse, and so are `firstLink` and `owners`.

export const WIDTH_BITS = 5;

/** The rows of a node, and the links of a branch. */
export const WIDTH = 2 ** WIDTH_BITS;

/** Gives the place of a row or a link within its node. */
export const PLACE_MASK = WIDTH - 1;

/** The last row is filled only between an insert and the split that follows. */
export const MOST_IN_NODE = WIDTH - 1;

export const HALF_NODE = WIDTH / 2;

/** It is well below a half, so that a node that was just split does not merge again at once. */
export const LEAST_IN_NODE = WIDTH / 4;

/** A sibling with so much room is about half empty, and filling it does as much good as a split. */
export const ROOM_WORTH_FILLING = HALF_NODE - 2;

/** A link is a node's number above a count of rows, which may be `WIDTH` itself. */
export const COUNT_BITS = WIDTH_BITS + 1;
export const COUNT_RANGE = 2 ** COUNT_BITS;
export const COUNT_MASK = COUNT_RANGE - 1;

/** Past this, a link would be no small integer. */
export const MOST_ROWS = 2 ** 29;

/** A tree that only gains entries has this many for each node: half-full leaves, less the share of the branches. */
export const SURE_IN_NODE = HALF_NODE - 1;

/** Room for a node on each level that is not half full, and for a new root. */
export const SPARE_ROWS = 8 * WIDTH;
