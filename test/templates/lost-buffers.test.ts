import { expect, test } from "vitest";
import { container } from "../support/build.ts";

function grownAway() {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const view = new Uint8Array(memory.buffer, 8, 2);
  memory.grow(1);
  return view;
}

function shrunkAway() {
  const buffer = new ArrayBuffer(8, { maxByteLength: 8 });
  const view = new Uint8Array(buffer, 4, 2);
  buffer.resize(5);
  return view;
}

const LOST = [grownAway(), shrunkAway()];
const REFUSAL = expect.objectContaining({
  name: "TypeError",
  message: expect.stringMatching(
    /^C: .* is a typed array whose buffer was detached or has shrunk$/,
  ),
});

test.each([
  ["bytes", new Uint8Array(0)],
  ["bytes, order: sorted", new Uint8Array(0)],
  ["{ bytes: 2 }", new Uint8Array(2)],
  ["{ list: u8 }", []],
  ["{ list: f64 }, size: 2, evict: oldest", []],
  ["{ tuple: [u8, u8] }, size: 2, storage: shared", [0, 0]],
  ["{ union: [string, { list: u8 }] }", new Uint8Array(0)],
])("a typed array that has lost its buffer is no %s", (element, empty) => {
  const set = new (container(`{ kind: set, element: ${element} }`))([empty]);
  for (const lost of LOST) {
    expect(() => set.add(lost)).toThrow(REFUSAL);
    expect([set.has(lost), set.delete(lost), set.has(empty), set.size]).toEqual([
      false,
      false,
      true,
      1,
    ]);
  }
});

test.each(["string", "bytes", "{ list: u8 }"])(
  "nor is it the source of a slice of %s",
  (element) => {
    const set = new (container(`{ kind: set, element: ${element}, slices: true }`))();
    set.addSlice(new Uint8Array(0), 0, 0);
    for (const lost of LOST)
      for (const end of [0, 2]) {
        expect(() => set.addSlice(lost, 0, end)).toThrow(REFUSAL);
        expect(set.hasSlice(lost, 0, end)).toBe(false);
      }
  },
);

test("nor a value, a bound or a snapshot", () => {
  const C = container(
    "{ kind: map, key: { tuple: [u8, u8] }, value: bytes, order: sorted, snapshot: true }",
  );
  for (const lost of LOST) {
    expect(() => new C().set([1, 2], lost)).toThrow(REFUSAL);
    expect(() => new C().deleteRange({ gte: lost })).toThrow(REFUSAL);
    expect(() => C.fromBytes(lost)).toThrow(REFUSAL);
  }
});
