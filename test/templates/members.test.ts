import { expect, test } from "vitest";
import { operationsFor } from "../../generator/conformance/kinds.ts";
import { LAWFUL_MEMBERS } from "../../generator/conformance/laws.ts";
import { printModule } from "../../generator/print/module-printer.ts";
import { code } from "../../templates/code/code.ts";
import { flatten } from "../../templates/code/members.ts";
import { FEATURES } from "../../templates/features/index.ts";
import { CONSTRUCTORS } from "../../templates/kinds/listing.ts";
import { TABLE } from "../../templates/kinds/table/context.ts";
import { composeModule, memberNamesOf } from "../../templates/module.ts";
import { container, planOf, printed } from "../support/build.ts";
import { DEFINITIONS } from "../support/definitions.ts";

/** Runs `act` while every table has one more member. */
function withMember(make, act) {
  FEATURES.push({
    key: "snapshot",
    example: { text: "", plan: {} },

    members: { table: ({ context }) => ({ name: "extra", ...make(context) }) },
  });
  try {
    return act();
  } finally {
    FEATURES.pop();
  }
}

const LISTED = { kind: "map", key: "i32", value: "u8", snapshot: true, methods: ["extra", "size"] };

const discard = ({ lookupKey, seek }) => ({
  parameters: lookupKey,
  body: seek(code`return;`, (found) => code`if (${found.hit}) ${found.remove}`),
});

test.each([
  ["removal", { key: "string" }, discard, /C\.extra uses "remove", which its table lacks/],
  [
    "order",
    {},
    ({ core }) => ({ body: core.each(TABLE, () => code`;`) }),
    /"order" among its needs/,
  ],
  ["walks", {}, ({ core }) => ({ body: core.walk.start(TABLE) }), /"walks" among its needs/],
  [
    "ranks",
    { order: "sorted" },
    ({ core }) => ({ body: core.ordered.rowOfRank(TABLE, code`0`) }),
    /"ranks" among its needs/,
  ],
  [
    "evictions",
    { size: 2, evict: "oldest" },
    () => ({ body: code`${TABLE}.onEvict = undefined;` }),
    /uses "onEvict", which its table lacks/,
  ],
])("a member that needs %s is refused until it says so", (need, more, make, refusal) => {
  const print = () => printed({ containers: { C: { ...LISTED, ...more } } });
  expect(() => withMember(make, print)).toThrow(refusal);
  expect(withMember((context) => ({ ...make(context), needs: [need] }), print)).toMatch(/extra\(/);
});

test("a member that says that it removes does so when it is listed", () => {
  const C = withMember(
    (context) => ({ ...discard(context), needs: ["removal"] }),
    () => container({ ...LISTED, key: "string" }),
  );
  const map = new C([["a", 1]]);
  map.extra("a");
  expect(map.size).toBe(0);
});

test("the linker refuses a private member that the class lacks", () => {
  const [{ definition, ...rest }] = composeModule(
    planOf("containers: { C: { kind: set, element: u8 } }"),
  );
  const members = [flatten(definition.members), { name: "extra", body: code`this.#gone();` }];
  expect(() => printModule([{ ...rest, definition: { ...definition, members } }], {})).toThrow(
    /C\.extra uses "#gone", which its class lacks/,
  );
});

/** Each step of a sequence compares these. */
const ALWAYS_COMPARED = ["size", "length", "iterator"];

test.each(DEFINITIONS.map((each) => [JSON.stringify(each), each]))(
  "the conformance suite has an operation for each member of %s",
  (_, definition) => {
    const [plan] = planOf({ containers: { C: definition } }).containers;
    const exercised = [
      ...operationsFor({ plan }).flatMap(({ uses }) => uses),
      ...LAWFUL_MEMBERS,
      ...ALWAYS_COMPARED,
      ...CONSTRUCTORS,
    ];
    expect(memberNamesOf(plan).filter((name) => !exercised.includes(name))).toEqual([]);
  },
);

test("a sorted table that only reads would be asked all that reads by order, and nothing else", () => {
  const [plan] = planOf("containers: { C: { kind: set, element: u8, entries: [1] } }").containers;
  const usesOf = (each) => operationsFor({ plan: each }).flatMap(({ uses }) => uses);
  const added = usesOf({ ...plan, order: "sorted" }).filter((name) => !usesOf(plan).includes(name));
  expect(new Set(added)).toEqual(
    new Set("first last floor ceiling lower higher rank at range countRange".split(" ")),
  );
});
