import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build, container, refusalOf } from "../../support/build.ts";
import { STORED, storedIn } from "../../support/stored.ts";

const FIXTURES = storedIn("snapshots");

const snapshotting = (definition) => container({ ...definition, snapshot: true });
const murmur3 = container("{ kind: set, element: bytes, hash: murmur3 }").hash;

/** Makes the length and the checksum right again. */
function resealed(bytes) {
  const copy = Buffer.from(bytes);
  copy.writeBigUInt64LE(BigInt(copy.length), 16);
  copy.writeUInt32LE(murmur3(copy.subarray(0, -4)), copy.length - 4);
  return copy;
}

describe.each(Object.entries(STORED))(
  "the version 1 snapshot of the %s",
  (name, [definition, items, size]) => {
    const C = snapshotting(definition);
    const bytes = Buffer.from(FIXTURES[name], "hex");

    test("opens whole, and is what is written today", () => {
      expect([...C.fromBytes(bytes)]).toEqual(items);
      expect(
        Buffer.from((size ? new C(size, items) : new C(items)).toBytes()).toString("hex"),
      ).toBe(FIXTURES[name]);
    });

    test("is refused when cut anywhere, or with any bit flipped", () => {
      for (let at = 0; at < bytes.length; at++) {
        expect(() => C.fromBytes(bytes.subarray(0, at))).toThrow(/is truncated/);
        expect(() =>
          C.fromBytes(bytes.map((byte, place) => (place === at ? byte ^ (1 << (at % 8)) : byte))),
        ).toThrow(RangeError);
      }
    });

    test("when damaged under a right checksum, is refused clearly or opens as exactly those contents", () => {
      const edit = fc.tuple(
        fc.integer({ min: 24, max: bytes.length - 5 }),
        fc.nat(2),
        fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 255)), { maxLength: 3 }),
      );
      const property = fc.property(
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        fc.boolean(),
        (edits, inPlace) => {
          const list = [...bytes];
          for (const [at, cut, added] of edits)
            list.splice(at, inPlace ? added.length : cut, ...added);
          let opened;
          try {
            opened = C.fromBytes(resealed(list));
          } catch (error) {
            expect(`${error.name} ${error.message}`).toMatch(/^RangeError C[: ]/);
            return;
          }
          expect(opened.toBytes().length).toBe(list.length);
          expect(C.fromBytes(opened.toBytes()).equals(opened)).toBe(true);
        },
      );
      fc.assert(property, { seed: 1, numRuns: 1500 });
    });
  },
);

const map = { kind: "map", key: { struct: { x: "i32", y: "i32" } }, value: "u8" };
const entries = [
  [{ x: 2, y: 1 }, 3],
  [{ x: 0, y: 0 }, 4],
];
const saved = new (snapshotting(map))(entries).toBytes();

test("the bytes are laid out as documented", () => {
  const hex = Buffer.from(saved).toString("hex");
  expect(hex).toMatch(
    /^4d4e434e01000000.{16}320000000000000002000000020000000100000003000000000000000004.{8}$/,
  );
  expect(resealed(saved).toString("hex")).toBe(hex);
});

test.each([
  { hash: "siphash" },
  { size: 2 },
  { order: "any" },
  { size: 9, storage: "shared" },
  { key: "Named", identity: "value" },
])("a snapshot opens under another name and with %j", (change) => {
  const { Renamed } = build({
    types: { Named: map.key },
    containers: { Renamed: { ...map, ...change, snapshot: true } },
  });
  expect(
    Renamed.fromBytes(Buffer.concat([Buffer.alloc(1), saved]).subarray(1)).equals(
      new Renamed(entries),
    ),
  ).toBe(true);
});

test.each([
  { value: "i8" },
  { kind: "multimap" },
  { identity: { by: ["x"] } },
  { key: { struct: { y: "i32", x: "i32" } } },
])("a snapshot is refused with %j", (change) => {
  expect(() => snapshotting({ ...map, ...change }).fromBytes(saved)).toThrow(
    /is of another schema/,
  );
});

test("each other refusal names its cause", () => {
  const C = snapshotting(map);
  expect(() => C.fromBytes(saved.with(4, 2))).toThrow(
    /format version 2, which needs a newer monocon/,
  );
  expect(() => C.fromBytes(Buffer.from("{}".repeat(40)))).toThrow(/not a snapshot/);
  expect(() => C.fromBytes(saved.buffer)).toThrow(TypeError);
  expect(() => C.fromBytes(resealed(saved.with(27, 15)))).toThrow(/fewer items than it says/);
  expect(() => C.fromBytes(resealed(saved.with(28, 0).with(32, 0)))).toThrow(/a key is repeated/);
  expect(() => snapshotting({ ...map, size: 1 }).fromBytes(saved)).toThrow(
    /more than its size of 1/,
  );
  expect(refusalOf("containers: { C: { kind: set, element: unknown, snapshot: true } }")).toMatch(
    /held by reference/,
  );
});
