import { expect, test } from "vitest";
import { range, refusalOf } from "../support/build.ts";

const withContainer = (definition) => `containers:\n  C: { ${definition} }\n`;

test("an error has a position, the line and a fix", () => {
  expect(refusalOf(withContainer("kind: set, element: strnig"))).toBe(
    [
      'test.yaml:2:28: unknown type "strnig". Did you mean "string"?',
      "  2 |   C: { kind: set, element: strnig }",
      "    |                            ^",
    ].join("\n"),
  );
});

test("all errors come in one run", () => {
  expect(
    refusalOf(
      "containers:\n  A: { kind: st, element: i32 }\n  B: { kind: map, key: i33, value: Foo }\n",
    ).match(/^test.yaml:\d+/gm),
  ).toEqual(["test.yaml:2", "test.yaml:3", "test.yaml:3"]);
});

test.each([
  ["kind: set, element: u8?", /Write \{ optional: u8 \}/],
  ['kind: set, element: "u8[]"', /Write \{ list: u8 \}/],
  ["kind: set, element: { type: u8, optional: true }", /Write \{ optional: u8 \}/],
  ["kind: set, element: { union: [string, null] }", /write \{ nullable: string \}/],
  ["kind: map, key: u8, value: T", /write \{ param: T \}/],
  ["kind: set, elment: i32", /Did you mean "element"/],
  ["kind: map, element: i32", /Use "key" and "value"/],
  ["kind: array, element: i32", /has no "size"/],
  ["kind: array, element: i32, size: -1", /must be from 0/],
  ["kind: array, element: i32, size: 1.5", /whole number/],
  ["kind: array, element: i32, size: 1,000", /comma cannot separate thousands/],
  ["kind: array, element: i32, size: 010", /leading zero/],
  ["kind: array, element: i32, size: 4, hash: auto", /takes no "hash"/],
  ["kind: multiset, element: i32, size: runtime", /one number/],
  ["kind: set, element: { range: [5, 4] }", /least|first|lower/],
  ["kind: set, element: { range: [0, 1.5] }", /whole number/],
  ["kind: set, element: { range: [0, 9007199254740992] }", /9,?007/],
  ["kind: set, element: i32, hash: direct", /this key has 4,294,967,296/],
  ["kind: set, element: { tuple: [u16, u16] }, hash: direct", /this key has 4,294,967,296/],
  ["kind: set, element: { tuple: [u8, f32] }, hash: direct", /f32 cannot be numbered/],
  ["kind: set, element: u8, hash: direct, size: 4, storage: shared", /one buffer from the start/],
  ["kind: set, element: u8, hash: direct, storage: redis", /the server does the hashing/],
  ["kind: set, element: i32, slices: true", /a string or bytes/],
  ["kind: multiset, element: string, slices: true", /takes no "slices"/],
  ["kind: set, element: string, slices: true, storage: redis", /would save nothing/],
  ["kind: set, element: i32, evict: oldest", /needs a "size"/],
  ["kind: set, element: i32, evict: oldest, size: 0", /needs a "size" of 1 or more/],
  ["kind: set, element: i32, evict: oldest, size: 4, order: any", /needs insertion order/],
  ["kind: set, element: i32, evict: lru, size: 4", /least-recently-used/],
  ["kind: interner, element: i32, storage: redis", /for arrays, sets and maps/],
  ["kind: set, element: unknown, json: true", /by-value types/],
  ["kind: set, element: { union: [string, date] }, json: true", /both be a JSON string/],
  ["kind: set, element: { union: [i32, f64] }", /also of JavaScript type number/],
  ["kind: set, element: { union: [{ struct: { a: u8 } }], tag: kind }", /needs a field "kind"/],
  [
    "kind: set, element: { union: [{ struct: { k: { enum: [a] } } }, { struct: { k: { enum: [b, a] } } }], tag: k }",
    /also has the tag "a"/,
  ],
  ["kind: set, element: C", /can be a value but not a key/],
  ["kind: map, key: u8, value: { param: T }, snapshot: true", /held by reference/],
  ["kind: set, element: { type: unknown, as: { from: ./a.js, name: A } }", /by-value/],
  [
    "kind: set, element: i32, identity: case-insensitive",
    /compares strings, and this type is i32\. Remove it/,
  ],
  [
    "kind: set, element: { struct: { id: i32 } }, identity: { by: [idd] }",
    /no such field\. Did you mean "id"/,
  ],
  ["kind: set, element: i32, identity: { from: ./k.js, equals: same }", /needs a custom hash/],
  ["kind: set, element: string, hash: identity", /one integer.*Use "auto"/],
  ["kind: set, element: bytes, identity: reference", /stored as a copy/],
  ["kind: set, element: unknown, hash: fnv1a", /a reference has none/],
  ['kind: set, element: i32, hash: { from: ./k.js, name: "(k) => k" }', /never pasted/],
  ["kind: set, element: i32, storage: shared", /needs a numeric "size"/],
  ["kind: set, element: string, size: 4, storage: shared", /fixed-width/],
  [
    "kind: set, element: i32, size: 4, storage: shared, order: insertion",
    /keeps no insertion order/,
  ],
  ["kind: multiset, element: i32, storage: redis", /for arrays, sets and maps/],
  ["kind: set, element: unknown, storage: redis", /held by reference/],
  ["kind: set, element: i32, size: 4, storage: redis", /fixed capacity/],
])("{ %s } is refused with the cause", (definition, message) => {
  const refusal = refusalOf(withContainer(definition));
  expect(refusal).toMatch(/^test.yaml:2:\d+: /);
  expect(refusal).toMatch(message);
});

test.each([
  ["an empty file", "", /the file is empty/],
  [
    "a pasted code fence",
    "```yaml\ntypes: { A: u8 }\n```",
    /^test.yaml:1:1: this is a Markdown code fence/,
  ],
  ["a no-break space", "types:\n  A:\u00a0u8\n  B: u8", /no-break space/],
  ["tabs", "containers:\n\tC: { kind: set, element: i32 }", /tabs/],
  ["a duplicate key", "types:\n  A: i32\n  A: u8", /^test.yaml:3:3: duplicate key "A"/],
  [
    "a type that contains itself",
    "types:\n  A: { list: B }\n  B: { nullable: A }",
    /contains itself \(A → B → A\)/,
  ],
  ["a reserved word", "types: { class: i32 }", /reserved word.*"Class"/],
  [
    "a name that is no identifier",
    "types: { my-type: i32 }",
    /not a JavaScript identifier.*"MyType"/,
  ],
  [
    "a name used twice",
    `types: { C: i32 }\n${withContainer("kind: set, element: i32")}`,
    /both a type and a container/,
  ],
  ["two documents", "types: { A: i32 }\n---\ntypes: { B: i32 }", /one YAML document/],
])("%s is refused with the cause", (_, schema, message) => {
  expect(refusalOf(schema)).toMatch(message);
});

const lines = (count, line) => range(count, line).join("\n");

test.each([
  [
    "alias expansion",
    `a0: &a0 [x, x]\n${lines(40, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`)}`,
    /aliases expanded/,
  ],
  ["YAML nesting", `types: ${"[".repeat(20_000)}${"]".repeat(20_000)}`, /limit of 128 levels/],
  [
    "type nesting",
    `types:\n  T0: i32\n${lines(40, (at) => `  T${at + 1}: { list: T${at} }`)}`,
    /limit of 32 levels/,
  ],
  [
    "a chain of aliases",
    `types:\n${lines(5000, (at) => `  T${at}: T${at + 1}`)}\n  T5000: i32`,
    /limit of 32 levels/,
  ],
  [
    "flattened width",
    `types:\n  T0: i32\n${lines(30, (at) => `  T${at + 1}: { tuple: [T${at}, T${at}] }`)}`,
    /limit is 1,024/,
  ],
  [
    "container size",
    withContainer("kind: array, element: u8, size: [65536, 65536]"),
    /over the limit/,
  ],
  [
    "container bytes",
    withContainer("kind: array, element: { bytes: 1000 }, size: 1e7"),
    /would take 10,000,000,000 bytes/,
  ],
])("the limit on %s is enforced", (_, schema, message) => {
  expect(refusalOf(schema)).toMatch(message);
});
