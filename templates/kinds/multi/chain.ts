import { type Code, nth } from "../../code/code.ts";
import { shapeOf } from "../../elements/index.ts";
import type { Parts, Shape } from "../../shape/index.ts";

/** What a multimap's table keeps with each key: where its values are in the pool. */
export const chainShape = (): Shape =>
  shapeOf(
    {
      kind: "struct",
      fields: ["first", "last", "count"].map((name) => ({ name, type: { kind: "i32" } })),
    },
    { container: "Chain", noun: "value", role: "value" },
  );

export const chainOf = ({
  value,
}: {
  readonly value: Parts;
}): Record<"first" | "last" | "count", Code> => ({
  first: nth(value),
  last: nth(value, 1),
  count: nth(value, 2),
});
