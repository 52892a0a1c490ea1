import { expect, test } from "vitest";
import { check, prune } from "../../../generator/index.ts";
import { withLists } from "../../../generator/prune/edit-schema.ts";
import { project } from "../../support/project.ts";

const edited = (text, changes) =>
  Buffer.from(withLists(Buffer.from(text), new Map(Object.entries(changes)))).toString();

const LAYOUTS = [
  ["A: { kind: set } # a", ["has"], "A: { kind: set, methods: [has] } # a"],
  [
    "A: { kind: set, methods: [add, 'has'] }",
    ["has", "size"],
    "A: { kind: set, methods: ['has', 'size'] }",
  ],
  ["A: { kind: set, methods: [add, has, size] }", ["add"], "A: { kind: set, methods: [add] }"],
  ["A: { Methods: [add], kind: set }", undefined, "A: { kind: set }"],
  ["A: { kind: set, methods: [add] }", undefined, "A: { kind: set }"],
  ["A:\n  kind: set # a\n# b", ["has"], "A:\n  kind: set # a\n  methods: [has]\n# b"],
  ["A:\n  entries:\n    - 1 # a", ["has"], "A:\n  entries:\n    - 1 # a\n  methods: [has]"],
  ["A:\n  description: |\n    a", ["has"], "A:\n  description: |\n    a\n  methods: [has]"],
  ["A:\n  methods: [add] # a\n  kind: set", undefined, "A:\n  # a\n  kind: set"],
  [
    "A:\n  methods:\n    - add # a\n    - clear\n    - has # b",
    ["has", "size"],
    "A:\n  methods:\n    # a\n    - has # b\n    - size",
  ],
  ["A:\n  methods:\n    - add\n    - has\n  kind: set", undefined, "A:\n  kind: set"],
  [
    "A:\n  methods: [\n    add, # a\n    has # b\n    ]",
    ["add", "size"],
    "A:\n  methods: [\n    add, # a\n    # b\n    size\n    ]",
  ],
  [
    '"A": {\n  "kind": "set"\n  }',
    ["add", "has"],
    '"A": {\n  "kind": "set",\n  "methods": ["add", "has"]\n  }',
  ],
  [
    "A: &a { kind: set }\nB: *a",
    ["has"],
    "A: &a { kind: set, methods: [has] }\nB: { <<: *a, methods: all }",
  ],
  [
    "A: { methods: &m [add] }\nB: { methods: *m }",
    ["has"],
    "A: { methods: &m [has] }\nB: { methods: [add] }",
  ],
  [
    "A:\n  methods: &m\n    - add\nB: { methods: *m }",
    undefined,
    "A:\n  methods: &m all\nB: { methods: [add] }",
  ],
  [
    "B: &b { methods: [add] }\nA: { <<: *b, methods: [has] }",
    undefined,
    "B: &b { methods: [add] }\nA: { <<: *b, methods: all }",
  ],
];

test.each(["\n", "\r\n", "\r"].flatMap((end) => LAYOUTS.map((layout) => [...layout, end])))(
  "%j with the list %j changes in nothing else",
  (before, list, after, end) => {
    const schema = (text) => `containers:\n${text.replace(/^/gm, "  ")}\n`.replaceAll("\n", end);
    expect(edited(schema(before), { A: list })).toBe(schema(after));
  },
);

test.each([
  ["UTF-8", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
])("a schema in %s stays so", (_, encode) => {
  const schema = (rest) => encode(`# Größe 😀\ncontainers: { A: { kind: set${rest} } }`);
  expect(withLists(schema(""), new Map([["A", ["has"]]]))).toEqual(schema(", methods: [has]"));
});

const SCHEMA = "containers:\n  Ids: { kind: set, element: u8, methods: [clear, has] }\n";
const programOf = (code) => ({
  "schemas/a.yaml": SCHEMA,
  "main.ts": `import { Ids } from "./generated/a.js";\n${code}`,
});

test("a list shrinks and grows, and the module follows", async () => {
  const { cwd, read, list } = project(programOf("new Ids().add(1).has(1);"));
  const verdict = { methods: ["has", "add"], added: ["add"], removed: ["clear"], changed: true };
  expect((await prune({ cwd, check: true })).containers).toMatchObject([verdict]);
  expect([list("."), read("schemas/a.yaml")]).toEqual([["main.ts", "schemas/a.yaml"], SCHEMA]);

  const [{ lines }] = (await prune({ cwd })).containers;
  expect(read("schemas/a.yaml")).toBe(SCHEMA.replace("clear, has", "has, add"));
  expect(read("generated/a.ts").split("\n").length - 1).toBe(lines.after);
  expect((await check({ cwd, cache: false })).upToDate).toBe(true);
  expect((await prune({ cwd })).containers).toMatchObject([{ changed: false }]);
});

test("a container that is lost loses its list, and the line is named", async () => {
  const { cwd, read } = project(programOf("(new Ids() as any)[String(1)];"));
  const [{ methods, lostAt }] = (await prune({ cwd })).containers;
  expect([methods, lostAt.file, lostAt.line]).toEqual([undefined, "main.ts", 2]);
  expect(read("schemas/a.yaml")).not.toMatch(/methods/);
});

test("nothing is written if the program would stop compiling", async () => {
  const { cwd, list, read } = project(programOf('const name: keyof Ids = "trim";'));
  await expect(prune({ cwd })).rejects.toThrow(/main.ts:2:7: with the new lists this would not/);
  expect([list("."), read("schemas/a.yaml")]).toEqual([["main.ts", "schemas/a.yaml"], SCHEMA]);
});

test.each([
  [{}, { project: "nowhere.json" }, /nowhere.json: this project cannot be read/],
  [{ "tsconfig.json": '{ "extends": "./gone.json" }' }, {}, /gone.json/],
  [{ "generated/a.ts": "// mine" }, {}, /no monocon banner/],
])("with %j and %j the schema is left alone", async (files, options, message) => {
  const { cwd, read } = project({ ...programOf("new Ids();"), ...files });
  await expect(prune({ cwd, ...options })).rejects.toThrow(message);
  expect(read("schemas/a.yaml")).toBe(SCHEMA);
});

test("a type error is found also in a file that never sees the container", async () => {
  const { cwd } = project({
    ...programOf("export type Name = keyof Ids;"),
    "other.ts": 'import type { Name } from "./main.js"; const name: Name = "trim";',
  });
  await expect(prune({ cwd })).rejects.toThrow(/other.ts:1:\d+: with the new lists this would not/);
});
