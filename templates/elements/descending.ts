import { code } from "../code/code.ts";
import { withChildren } from "../plan/queries.ts";
import type { TypePlan } from "../plan/index.ts";
import type { BareShape } from "../shape/index.ts";

type Order = NonNullable<BareShape["order"]>;

const originals = new WeakMap<Order, Order>();

function reverse(order: Order): Order {
  const reversed: Order = originals.get(order) ?? ((left, right) => order(right, left));
  if (!originals.has(order)) originals.set(reversed, order);
  return reversed;
}

/** Whether `order` is `other` the wrong way round, so that code which knows `other` need only swap its sides. */
export const isReverseOf = (order: BareShape["order"], other: Order): boolean =>
  order !== undefined && originals.get(order) === other;

/** The same values in the opposite order. */
export function reversed<Kind extends BareShape>(shape: Kind): Kind {
  const { order, rank, leading, normalForm } = shape;
  return {
    ...shape,
    order: order && reverse(order),
    rank: rank && ((parts) => rank(parts).map((each) => code`~(${each})`)),
    leading: leading?.map((factor) => ({ ...factor, shape: reversed(factor.shape) })),
    normalForm: normalForm && { ...normalForm, order: reverse(normalForm.order) },
  };
}

export const ascending = (type: TypePlan): TypePlan => ({
  ...withChildren(type, ascending),
  descending: undefined,
});
