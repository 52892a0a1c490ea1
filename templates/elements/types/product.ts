import { type Code, code, join, nth } from "../../code/code.ts";
import { blanksOf, matchStored } from "../../shape/parts.ts";
import type {
  Cell,
  Domain,
  BareShape,
  Intake,
  Layout,
  Parts,
  Relation,
  Shape,
} from "../../shape/index.ts";
import { digitOf, fromDigits, MOST_ADDRESSES } from "./domain.ts";
import { input } from "./leaf.ts";

/** A field of a struct or an item of a tuple. */
export interface Factor {
  readonly shape: Shape;
  readonly suffix: string;
  readonly select: (owner: Code) => Code;
}

export interface PlacedFactor extends Factor {
  readonly counts: boolean;
  /** Its share of the parts of the whole. */
  readonly partsIn: (parts: Parts) => Parts;
  readonly lanesIn: <Item>(perLane: readonly Item[]) => readonly Item[];
}

export type Product = Layout &
  Relation &
  Pick<BareShape, "parts" | "split" | "encode" | "normalized" | "domain" | "leading"> & {
    readonly factors: readonly PlacedFactor[];
    /** Whether a lookup may leave something out, at any depth. */
    readonly partial: boolean;
    takeFactors(intake: Intake, owner: Code): Code;
  };

function productDomain(
  factors: readonly PlacedFactor[],
  keys: readonly PlacedFactor[],
): Domain | undefined {
  const domains = keys.flatMap(({ shape }) => shape.domain ?? []);
  const counts = domains.map(({ count }) => count);
  const count = counts.reduce((all, each) => all * each, 1);
  if (domains.length < keys.length || count > MOST_ADDRESSES) return undefined;
  return {
    count,
    address: (parts) =>
      fromDigits(
        keys.map(({ partsIn }, digit) => nth(domains, digit).address(partsIn(parts))),
        counts,
      ),
    unpack: (address) =>
      factors.flatMap((factor) => {
        const digit = keys.indexOf(factor);
        return digit < 0
          ? blanksOf(factor.shape)
          : nth(domains, digit).unpack(digitOf(address, counts, digit));
      }),
  };
}

/** What structs and tuples share. `counted` lists the factors that the identity looks at, in order. */
export function product(
  unplaced: readonly Factor[],
  counted = unplaced.map((_, position) => position),
): Product {
  const countedSet = new Set(counted);
  let partEnd = 0;
  let laneEnd = 0;
  const factors = unplaced.map((factor, position): PlacedFactor => {
    const partRange = [partEnd, (partEnd += factor.shape.parts.length)];
    const laneRange = [laneEnd, (laneEnd += factor.shape.lanes.length)];
    return {
      ...factor,
      counts: countedSet.has(position),
      partsIn: (parts) => parts.slice(...partRange),
      lanesIn: (perLane) => perLane.slice(...laneRange),
    };
  });
  const keys = counted.flatMap((position) => factors[position] ?? []);
  return {
    factors,
    leading: keys,
    rank: keys.every(({ shape }) => shape.rank)
      ? (parts) => keys.flatMap(({ shape, partsIn }) => shape.rank?.(partsIn(parts)) ?? [])
      : undefined,
    domain: productDomain(factors, keys),
    partial: factors.some(({ shape, counts }) => !counts || shape.probeType !== shape.type),
    parts: factors.flatMap(({ shape, counts }) =>
      shape.parts.map((part) => (counts ? part : { ...part, ignored: true })),
    ),
    lanes: factors.flatMap(({ shape }) => shape.lanes),
    takeFactors: (intake, owner) =>
      code`${factors
        .filter(({ counts }) => counts || intake.to !== "probe")
        .map((factor) => [
          code`const ${input(intake, factor)} = ${factor.select(owner)};`,
          factor.shape.take(intake),
        ])}`,
    split: (value) => factors.flatMap(({ shape, select }) => shape.split(select(value))),
    normalized: (parts) =>
      factors.flatMap(({ shape, partsIn }) => shape.normalized?.(partsIn(parts)) ?? partsIn(parts)),
    store: (cells, parts) =>
      code`${factors.map(({ shape, lanesIn, partsIn }) => shape.store(lanesIn(cells), partsIn(parts)))}`,
    load: (cells) => factors.flatMap(({ shape, lanesIn }) => shape.load(lanesIn(cells))),
    encode: (parts, sink) =>
      code`${factors.map(({ shape, partsIn }) => shape.encode(partsIn(parts), sink))}`,
    feed: (parts, sink) =>
      code`${keys.map(({ shape, partsIn }) => shape.feed(partsIn(parts), sink))}`,
    match: (left, right) =>
      join(
        keys.map(({ shape, partsIn }) => shape.match(partsIn(left), partsIn(right))),
        " && ",
      ),
    matchStored: (cells: readonly Cell[], parts) =>
      join(
        keys.map(({ shape, lanesIn, partsIn }) =>
          matchStored(shape, lanesIn(cells), partsIn(parts)),
        ),
        " && ",
      ),
    order: keys.every(({ shape }) => shape.order)
      ? (left, right) =>
          code`(${join(
            keys.map(({ shape, partsIn }) => shape.order?.(partsIn(left), partsIn(right))),
            " || ",
          )})`
      : undefined,
  };
}
