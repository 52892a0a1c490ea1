import { isReadOnly } from "../../../templates/plan/queries.ts";
import type { SetLike } from "../reference/set.ts";
import type { Turn } from "../turn.ts";
import { listing, type Operation, simple } from "./operation.ts";
import { meddle } from "./tables.ts";

/** A set-like that is no set: it has a size of its own choosing, and may change the receiver when it is asked. */
function setLike(turn: Turn): SetLike {
  const elements = turn.items();
  const portraits = elements.map((element) => turn.portray(element));
  const size = turn.dice.pick([elements.length, elements.length, 0, Infinity]);
  let meddlesLeft = turn.isOrdered ? turn.dice.below(3) : 0;
  turn.calls.push(`other = set-like of size ${size} with ${portraits.join(", ")}`);
  return {
    size,
    has(element) {
      const portrait = turn.portray(element);
      if (meddlesLeft-- > 0) meddle(turn);
      return portraits.includes(portrait) || portrait.length % 2 === size % 2;
    },
    keys: () => elements.values(),
  };
}

const algebra = (method: string, makesSet: boolean): Operation => ({
  uses: [method],
  async run(turn) {
    const other =
      isReadOnly(turn.plan) || turn.dice.oneIn(2)
        ? setLike(turn)
        : await turn.side.create(turn.fitting().items(), turn.size());
    const result = turn.call(method, other);
    if (isReadOnly(turn.plan)) turn.observe(result instanceof Set);
    if (makesSet) await turn.observeItems(result);
    else turn.observe(result);
  },
});

export const setReads: readonly Operation[] = [
  simple("find", (turn) => [turn.probe()]),
  listing("entries"),
  ...["union", "intersection", "difference", "symmetricDifference"].map((method) =>
    algebra(method, true),
  ),
  ...["isSubsetOf", "isSupersetOf", "isDisjointFrom"].map((method) => algebra(method, false)),
];

export const setWrites: readonly Operation[] = [simple("replace", (turn) => [turn.key()])];
