import { container } from "./build.ts";

const point = (x) => ({ x, y: 0 });
const POINT = "{ struct: { x: u8, y: u8 } }";

/** Items, the same contents in another order if that does not count, and contents that differ. */
const unordered = ([a, b, c]) => ({ items: [a, b], again: [b, a], others: [[a, c], [a], []] });
const ordered = ([a, b, c]) => ({
  items: [a, b],
  again: [a, b],
  others: [[a, c], [b, a], [a], []],
});
const pairs = (keyOf) => [
  [keyOf(1), 1],
  [keyOf(2), 2],
  [keyOf(2), 3],
];

/** A container of each kind, core and storage. */
export const COMPARISONS = {
  "{ kind: set, element: i32 }": unordered([1, 2, 3]),
  [`{ kind: set, element: ${POINT}, hash: direct, order: any }`]: unordered([1, 2, 3].map(point)),
  [`{ kind: map, key: ${POINT}, value: u8, snapshot: true, json: true }`]: unordered(pairs(point)),
  "{ kind: map, key: string, value: u8, slices: true, order: any }": unordered(pairs(String)),
  [`{ kind: map, key: ${POINT}, value: u8, order: sorted }`]: unordered(pairs(point)),
  "{ kind: set, element: i32, order: sorted }": unordered([1, 2, 3]),
  "{ kind: map, key: i32, value: u8, size: 9, storage: shared }": unordered(pairs(Number)),
  "{ kind: set, element: i32, size: 9, storage: shared }": unordered([1, 2, 3]),
  "{ kind: map, key: i32, value: u8, size: 9, evict: least-recently-used }": ordered(pairs(Number)),
  "{ kind: interner, element: string, slices: true }": ordered(["a", "b", "c"]),
  "{ kind: array, element: u8, size: 2, snapshot: true }": ordered([1, 2, 3]),
  [`{ kind: array, element: ${POINT}, size: runtime }`]: ordered([1, 2, 3].map(point)),
  "{ kind: array, element: u8, size: 2, storage: shared }": ordered([1, 2, 3]),
  "{ kind: multiset, element: i32 }": {
    items: [1, 1, 2],
    again: [1, 2, 1],
    others: [
      [1, 2, 2],
      [1, 2],
    ],
  },
  "{ kind: multimap, key: i32, value: u8 }": {
    items: pairs(Number),
    again: [
      [2, 2],
      [2, 3],
      [1, 1],
    ],
    others: [pairs(Number).reverse(), pairs(Number).slice(1)],
  },
  [`{ kind: set, element: ${POINT}, identity: { by: [x] } }`]: unordered([
    point(1),
    point(2),
    { x: 2, y: 1 },
  ]),
};

/** Jest and vitest compare these in the order of iteration, as docs/api.md says. */
const IN_ORDER_FOR_JEST = /multi|identity/;

/** `same` has the contents of `one` and another history. */
export function sampleOf(definition, judge = "") {
  const C = container(definition);
  const { items, again, others } = COMPARISONS[definition];
  const same = new C(
    /to\w*Equal/.test(judge) && IN_ORDER_FOR_JEST.test(definition) ? items : again,
  );
  same.reserve?.(9);
  return { items, one: new C(items), same, others: others.map((other) => new C(other)) };
}
