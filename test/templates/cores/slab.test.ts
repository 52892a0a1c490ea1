import fc from "fast-check";
import { expect, test } from "vitest";
import { build, container, evaluate, range, sourceOf } from "../../support/build.ts";

const map = { kind: "map", key: "i32", value: "i32" };
const SCHEMA = {
  containers: {
    Growing: { ...map, snapshot: true },
    Narrow: { ...map, value: "u8", order: "any" },
    Fixed: { ...map, size: 40 },
    Cache: { ...map, size: 40, evict: "oldest" },
  },
};

test("tables that share blocks never touch each other's words", () => {
  const classes = Object.values(build(SCHEMA));
  const steps = fc.sample(fc.noBias(fc.tuple(fc.nat(23), fc.nat(99), fc.nat(39))), {
    seed: 1,
    numRuns: 30_000,
  });
  const tables = range(24, (at) => ({ table: new classes[at % 4](), model: new Map() }));
  for (const [step, [at, action, key]] of steps.entries()) {
    const { table, model } = tables[at];
    if (action < 60) for (const each of [table, model]) each.set(key, step & 255);
    else if (action < 90) for (const each of [table, model]) each.delete(key);
    else if (action < 92) for (const each of [table, model]) each.clear();
    else if (action < 95) table.trim();
    else if (action < 97) table.reserve(key);
    else tables[at].table = table.clone();
    if (step % 100 !== 0) continue;
    const wrong = tables.filter(
      (each) =>
        each.table.size !== each.model.size ||
        range(40).some((k) => each.table.get(k) !== each.model.get(k)),
    );
    expect(wrong).toEqual([]);
  }
});

test("a slot that was found before the index shrank does not lead into a neighbour's", () => {
  const { Growing } = build(SCHEMA);
  const tables = range(300, (at) => {
    // Each table's last hit is on another key, so in another slot.
    const table = new Growing(range(200 + at, (key) => [key, key]));
    for (let key = 3; key < 200 + at; key++) table.delete(key);
    table.trim();
    return table;
  });
  for (const table of tables) {
    const cursor = table.cursor();
    cursor.next();
    cursor.remove();
  }
  expect(tables.map((table) => range(3, (key) => table.get(key)))).toEqual(
    tables.map(() => [undefined, 1, 2]),
  );
});

test("a survivor keeps a bounded number of bytes alive", () => {
  const source = sourceOf(SCHEMA).replace(
    "get size(): number",
    "get table() { return this.#table; }\n$&",
  );
  const { Growing } = evaluate(source);
  for (const [size, kilobytes] of [
    [1, 2],
    [5, 8],
    [20, 8],
    [100, 32],
    [300, 32],
    [2000, 0],
  ]) {
    const survivor = range(100, () => new Growing(range(size, (key) => [key, key])))[50];
    const held = new Set(
      Object.values(survivor.table)
        .filter(ArrayBuffer.isView)
        .map(({ buffer }) => buffer),
    );
    const bytes = [...held].reduce((sum, { byteLength }) => sum + byteLength, 0);
    expect(bytes).toBeLessThanOrEqual(survivor.byteLength + kilobytes * 1024);
  }
});

test("no view of a shared block is handed out", () => {
  const views = [
    new (build(SCHEMA).Growing)([[1, 2]]).toBytes(),
    new (container("{ kind: array, element: i32, size: 2 }"))().data,
    new (container("{ kind: array, element: { struct: { x: i32 } }, size: runtime }"))([
      { x: 1 },
    ]).clone().columns.x,
  ];
  expect(views.map(({ buffer }) => buffer.byteLength)).toEqual(
    views.map(({ byteLength }) => byteLength),
  );
});
