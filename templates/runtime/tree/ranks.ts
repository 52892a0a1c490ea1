import { PLACE_MASK, WIDTH } from "./layout.ts";
import { Tree, type TreeRows } from "./tree.ts";

/** A tree that knows how many entries are under each link, from the first time that a rank is asked for. */
export class CountedTree extends Tree {
  /** No rank depends on the links that lead to the last leaf, so an append leaves those as they are. */
  weights: number[] = [];

  override record(link: number, change: number): void {
    this.resize(link, change);
    if (this.weights.length === 0 || this.incoming[this.lastLeaf] === link) return;
    for (let at = link; at > 0; at = this.linkTo(this.rowOf(at)))
      this.weights[at] = (this.weights[at] ?? 0) + change;
  }

  override moveLinks(to: number, from: number, count: number): void {
    super.moveLinks(to, from, count);
    if (this.weights.length === 0) return;
    this.extend();
    for (let step = 0; step < count; step++) {
      const offset = to < from ? step : count - 1 - step;
      this.weights[to + offset] = this.weights[from + offset] ?? 0;
    }
  }

  override shift(table: TreeRows, link: number, count: number): void {
    super.shift(table, link, count);
    if (this.weights.length === 0) return;
    this.reweigh(link);
    this.reweigh(link + 1);
  }

  extend(): void {
    while (this.weights.length < this.links.length) this.weights.push(0);
  }

  reweigh(link: number): void {
    const first = this.firstIn(link);
    const count = this.countOf(link);
    this.weights[link] = first > 0 ? this.weigh(first, first + count) : count;
  }

  /** Starts to keep the weights. That visits each node once, which the inserts have long paid for. */
  weighAll(link = 0): void {
    this.extend();
    const first = this.firstIn(link);
    if (first > 0) for (let at = first; at < first + this.countOf(link); at++) this.weighAll(at);
    this.reweigh(link);
  }

  weigh(start: number, end: number): number {
    let sum = 0;
    for (let link = start; link < end; link++) sum += this.weights[link] ?? 0;
    return sum;
  }
}

/** How many entries come before the gap. */
export function rankOfGap(tree: CountedTree, gap: number): number {
  if (tree.weights.length === 0) tree.weighAll();
  let rank = gap & PLACE_MASK;
  for (let link = tree.linkTo(gap); link > 0; link = tree.linkTo(tree.rowOf(link)))
    rank += tree.weigh(link & -WIDTH, link);
  return rank;
}

/** The row of an entry that exists. */
export function rowOfRank(tree: CountedTree, rank: number): number {
  if (tree.weights.length === 0) tree.weighAll();
  let link = 0;
  let rest = rank;
  for (let level = tree.height; level > 0; level--) {
    const last = tree.firstIn(link) + tree.countOf(link) - 1;
    for (link = tree.firstIn(link); link < last && rest >= (tree.weights[link] ?? 0); link++)
      rest -= tree.weights[link] ?? 0;
  }
  return tree.startOf(link) + rest;
}
