import { itemOf } from "../../code/casts.ts";
import { code, join, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { keyHash } from "../hashes/index.ts";
import { moduleSeeding } from "../hashes/seeding.ts";
import type { TypePlan } from "../../plan/index.ts";
import { findType } from "../../plan/queries.ts";
import type { BareShape, Parts } from "../../shape/index.ts";
import { counted, parameterList, partsOf, probeParameters } from "../../shape/parts.ts";
import { subtraction } from "../types/leaf.ts";

/** The shape of the items, and the parts of each of the two. */
function pairOf({ leading, item }: BareShape): {
  item: BareShape;
  halves(parts: Parts): [Parts, Parts];
} {
  if (leading)
    return {
      item: nth(leading).shape,
      halves: (parts) => [nth(leading).partsIn(parts), nth(leading, 1).partsIn(parts)],
    };
  const wide = nth(item ? [item] : []);
  const half = (parts: Parts, position: number): Parts =>
    wide.split(itemOf(nth(parts), position, wide.probeType));
  return { item: wide, halves: (parts) => [half(parts, 0), half(parts, 1)] };
}

/** The order as a function, since a pair repeats it for each part, and pairs of pairs would multiply that. */
function calledOrder(item: BareShape): BareShape["order"] {
  const body = item.order?.(partsOf(item, "left"), partsOf(item, "right"));
  const parameters = parameterList({
    ...probeParameters(item, "left"),
    ...probeParameters(item, "right"),
  });
  const compare = helper(
    `compare${item.title}Parts`,
    (name) => code`const ${name} = (${join(parameters)}): number => ${body};`,
  );
  return (
    body &&
    ((left, right) => code`${compare}(${join([...counted(item, left), ...counted(item, right)])})`)
  );
}

/** A pair that is the same as its reverse. Whatever needs one spelling of it takes the lesser item first. */
export function unordered(shape: BareShape, itemType: TypePlan): BareShape {
  const { item, halves } = pairOf(shape);
  const { domain } = item;
  const order = findType(itemType, ({ identity }) => identity?.kind === "unordered")
    ? calledOrder(item)
    : item.order;
  const isInteger = order === subtraction;
  function sorted(parts: Parts): [Parts, Parts] {
    const [first, second] = halves(parts);
    if (isInteger)
      return [
        [code`Math.min(${nth(first)}, ${nth(second)})`],
        [code`Math.max(${nth(first)}, ${nth(second)})`],
      ];
    const choose = (ifInOrder: Parts, otherwise: Parts): Parts =>
      ifInOrder.map(
        (part, position) =>
          code`(${order?.(first, second)} <= 0 ? ${part} : ${nth(otherwise, position)})`,
      );
    return [choose(first, second), choose(second, first)];
  }
  return {
    ...shape,
    feed(parts, sink) {
      const [first, second] = halves(parts);
      if (isInteger) return code`${sorted(parts).map((half) => item.feed(half, sink))}`;
      if (order)
        return code`
          if (${order(first, second)} <= 0) {
            ${[item.feed(first, sink), item.feed(second, sink)]}
          } else {
            ${[item.feed(second, sink), item.feed(first, sink)]}
          }`;
      // Only a user's `equals` leaves no order, and then only a table asks, whose hash may be any that ignores it.
      const hash = keyHash(item, itemType, sink.seeding ?? moduleSeeding);
      return sink.integer(code`(${hash.spread(first)} + ${hash.spread(second)}) | 0`, 4);
    },
    match(left, right) {
      const [[a, b], [c, d]] = [halves(left), halves(right)];
      return code`((${item.match(a, c)} && ${item.match(b, d)}) || (${item.match(a, d)} && ${item.match(b, c)}))`;
    },
    matchStored: undefined,
    rank: undefined,
    leading: undefined,
    order:
      order &&
      ((left, right) => {
        const [[a, b], [c, d]] = [sorted(left), sorted(right)];
        return code`(${order(a, c)} || ${order(b, d)})`;
      }),
    domain: shape.domain &&
      domain && {
        ...shape.domain,
        address(parts) {
          const addresses = join(halves(parts).map((half) => domain.address(half)));
          return code`(Math.min(${addresses}) * ${domain.count} + Math.max(${addresses}))`;
        },
      },
  };
}
