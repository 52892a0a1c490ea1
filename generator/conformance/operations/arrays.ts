import type { ArrayPlan, TypePlan } from "../../../templates/plan/index.ts";
import { itemsOf } from "../outcomes.ts";
import { zeroOf } from "../reference/admit.ts";
import { isOrdered } from "../reference/relations.ts";
import { fieldOf } from "../reference/user-code.ts";
import { invoke } from "../subject.ts";
import type { Turn } from "../turn.ts";
import { another, lengthFor } from "./common.ts";
import {
  CallbackError,
  demand,
  listing,
  liveIterator,
  type Operation,
  simple,
} from "./operation.ts";

const lengthOf = (turn: Turn): number => turn.side.count;

/** Mostly inside the array, and often at its ends. */
const index = ({ dice }: Turn, bound: number): unknown =>
  dice.oneIn(8)
    ? dice.pick([-1, bound, 0.5, NaN, 2 ** 32, "0"])
    : dice.pick([0, bound - 1, dice.below(bound), dice.below(Math.min(bound, 8))]);

const coordinates = (turn: Turn): unknown[] =>
  ((turn.plan as ArrayPlan).dimensions ?? [lengthOf(turn)]).map((bound) => index(turn, bound));

/** A bound as `Array` takes them. */
const relative = (turn: Turn): number =>
  turn.dice.pick([
    0,
    1,
    2,
    -1,
    -2,
    1.5,
    NaN,
    Infinity,
    -Infinity,
    turn.dice.below(lengthOf(turn) + 2),
  ]);

const optionalBounds = (turn: Turn, most: number): number[] =>
  Array.from({ length: turn.dice.below(most + 1) }, () => relative(turn));

/** A total order with many ties, for a type that has none and to show that a sort is stable. */
const byPortrait =
  (turn: Turn) =>
  (left: unknown, right: unknown): number =>
    (turn.portray(left).length % 3) - (turn.portray(right).length % 3);

const isNumeric = ({ kind }: TypePlan): boolean => /^[iuf]\d|^range$/.test(kind);

/** The path to each number that has a view. */
function numericPaths(type: TypePlan): string[][] {
  if (type.kind !== "struct") return isNumeric(type) ? [[]] : [];
  return type.fields.flatMap((field) =>
    numericPaths(field.type).map((path) => [field.name, ...path]),
  );
}

function hasZero(type: TypePlan): boolean {
  try {
    zeroOf(type);
    return true;
  } catch {
    return false;
  }
}

const stackOperations: readonly Operation[] = [
  simple("push", (turn) => [turn.value()], { weight: 6 }),
  simple("pop", undefined, { weight: 3 }),
  simple("clear"),
  simple("trim"),
  {
    uses: ["reserve"],
    run(turn) {
      const count = turn.dice.pick([0, 3, 50, -1, 1.5]);
      turn.observe(turn.call("reserve", count));
      if (turn.side.offers("capacity"))
        demand(
          turn,
          "the capacity covers the reservation and the contents",
          () => Number(fieldOf(turn.side.target, "capacity")) >= Math.max(count, lengthOf(turn)),
        );
    },
  },
];

export function arrayOperations({ element, dimensions }: ArrayPlan): readonly Operation[] {
  const order = (turn: Turn): unknown[] => (isOrdered(element) ? [] : [byPortrait(turn)]);
  const view = isNumeric(element) ? "data" : "columns";
  return [
    simple("get", coordinates, { weight: 3 }),
    simple("set", (turn) => [...coordinates(turn), turn.value()], { weight: 6 }),
    simple(
      "getInto",
      (turn) => [...coordinates(turn), turn.dice.oneIn(2) ? {} : turn.fitting().value()],
      { appliesTo: () => element.kind === "struct" },
    ),
    simple("update", (turn) => [
      ...coordinates(turn),
      (old: unknown) => {
        turn.observe(old);
        if (turn.dice.oneIn(8)) throw new CallbackError();
        if (!dimensions && turn.dice.oneIn(3))
          turn.call("resize", turn.dice.below(6), turn.value());
        return turn.value();
      },
    ]),
    simple("at", (turn) => [relative(turn)]),
    simple("front"),
    simple("back"),
    ...["indexOf", "lastIndexOf", "includes"].map((method) =>
      simple(method, (turn) => [turn.probe(), ...optionalBounds(turn, 1)]),
    ),
    simple("fill", (turn) => [turn.value(), ...optionalBounds(turn, 2)]),
    simple(
      "setAll",
      (turn) => [
        turn.items(),
        turn.dice.pick([0, 0, 1, 3, -1, lengthOf(turn), lengthOf(turn) + 1]),
      ],
      { weight: 2 },
    ),
    simple("reset", undefined, { appliesTo: () => hasZero(element) }),
    simple(
      "resize",
      (turn) => [
        turn.dice.pick([0, 1, 5, 20, -1, 0.5]),
        ...(turn.dice.oneIn(2) ? [turn.value()] : []),
      ],
      { appliesTo: () => !dimensions },
    ),
    ...(dimensions ? [] : stackOperations),
    simple("reverse"),
    simple("copyWithin", (turn) => [relative(turn), relative(turn), ...optionalBounds(turn, 1)]),
    simple("sort", (turn) => [byPortrait(turn)]),
    {
      uses: ["sort", "binarySearch"],
      run(turn) {
        turn.observe(turn.call("sort", ...order(turn)));
        for (let count = 0; count < 4; count++)
          turn.observe(
            turn.call(
              "binarySearch",
              isOrdered(element) ? turn.probe() : turn.value(),
              ...order(turn),
            ),
          );
      },
    },
    simple("sort", order),
    {
      uses: ["compare"],
      run: async (turn) => turn.observe(turn.call("compare", await another(turn), ...order(turn))),
    },
    ...["keys", "values", "entries", "reversed", "toArray"].map(listing),
    ...["keys", "values", "entries"].map((method) => liveIterator(method)),
    simple("forEach", (turn) => [
      (value: unknown, position: number, array: unknown) => {
        turn.observe([value, position, array === turn.side.target]);
        if (position === 0 && !turn.plan.isRemote) turn.call("reverse");
      },
    ]),
    {
      uses: ["capacity"],
      appliesTo: () => !dimensions,
      run: (turn) =>
        demand(
          turn,
          "the capacity covers the contents",
          () => Number(fieldOf(turn.side.target, "capacity")) >= turn.side.count,
        ),
    },
    {
      uses: ["dimensions"],
      appliesTo: () => (dimensions?.length ?? 0) > 1,
      run: (turn) =>
        demand(
          turn,
          "the dimensions are the schema's",
          () => String(fieldOf(turn.side.statics, "dimensions")) === String(dimensions),
        ),
    },
    {
      uses: ["bytesPerElement"],
      appliesTo: ({ isRemote }) => !isRemote,
      run: (turn) =>
        demand(turn, "bytesPerElement is a count, and that of the data", () => {
          const bytes = fieldOf(turn.side.statics, "bytesPerElement");
          const view = turn.side.offers("data") ? fieldOf(turn.side.target, "data") : undefined;
          const data = view as Uint8Array | undefined;
          return (
            bytes === undefined ||
            (Number.isInteger(bytes) && bytes === (data?.BYTES_PER_ELEMENT ?? bytes))
          );
        }),
    },
    {
      uses: ["ref"],
      run(turn) {
        const ref = turn.call("ref", ...coordinates(turn));
        turn.observe(turn.callOn(ref, "set", turn.value()));
        turn.call("reverse");
        turn.observe(turn.callOn(ref, "get"));
        turn.callOn(ref, "rebind", ...coordinates(turn));
        turn.observe(turn.callOn(ref, "get"));
      },
    },
    {
      uses: [view],
      appliesTo: () => numericPaths(element).length > 0,
      async run(turn) {
        const path = turn.dice.pick(numericPaths(element));
        const items = await itemsOf(turn.side.model());
        demand(turn, `${[view, ...path].join(".")} shows the elements`, () => {
          const column = path.reduce(
            fieldOf,
            fieldOf(turn.side.target, view),
          ) as ArrayLike<unknown>;
          return (
            column.length === items.length &&
            items.every((item, position) => Object.is(path.reduce(fieldOf, item), column[position]))
          );
        });
      },
    },
    {
      uses: ["of"],
      appliesTo: () => (dimensions ?? []).reduce((product, bound) => product * bound, 1) <= 64,
      async run(turn) {
        const values = turn.fitting().items(lengthFor(turn));
        await turn.observeItems(
          turn.side.isModel ? turn.side.create(values) : invoke(turn.side.statics, "of", ...values),
        );
      },
    },
  ];
}
