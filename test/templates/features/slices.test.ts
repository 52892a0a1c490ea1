import { describe, expect, test } from "vitest";
import { container, range } from "../../support/build.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const Counts = container("{ kind: map, key: string, value: u32, slices: true }");

describe.each([
  "key: string",
  "key: { string: 12 }",
  "key: string, identity: ascii-case-insensitive",
  "key: string, identity: nfc",
  "key: string, hash: siphash",
])("with %s", (key) => {
  const C = container(`{ kind: map, ${key}, value: u32, slices: true }`);

  test.each(["", "a", "é", "€uro", "😀", "\ufeffa", "\ufffd", "\u{10ffff}"])(
    "a slice of %j is that key",
    (text) => {
      const bytes = utf8(`..<${text}>`).subarray(2);
      const map = new C().setSlice(bytes, 1, bytes.length - 1, 1);
      map.addToSlice(`<${text}>`, 1, text.length + 1, 2);
      expect([[...map], map.getSlice(bytes, 1, bytes.length - 1)]).toEqual([[[text, 3]], 3]);
    },
  );

  test.each([
    ["overlong", [0xc0, 0xaf]],
    ["overlong in three bytes", [0xe0, 0x80, 0xaf]],
    ["overlong in four bytes", [0xf0, 0x80, 0x80, 0xaf]],
    ["a surrogate", [0xed, 0xa0, 0x80]],
    ["past U+10FFFF", [0xf4, 0x90, 0x80, 0x80]],
    ["cut short", [0xe2, 0x82]],
    ["a lone continuation", [0xa9]],
  ])("bytes that are %s are no key", (_, bytes) => {
    const map = new C(["/", "\ufffd", "\ufffd\ufffd", "€", "©"].map((text) => [text, 1]));
    const slice = [Uint8Array.of(...bytes, 0xac), 0, bytes.length];
    expect([map.hasSlice(...slice), map.getSlice(...slice)]).toEqual([false, undefined]);
    expect(() => map.addToSlice(...slice, 1)).toThrow(
      new RangeError("C: the slice is not valid UTF-8"),
    );
    expect(map.size).toBe(5);
  });

  test.each([
    [-1, 1],
    [2, 1],
    [0, 4],
    [0.5, 1],
    [0, NaN],
    ["0", 1],
    [0, undefined],
  ])("bounds %j and %j throw", (start, end) => {
    expect(() => new C().hasSlice("abc", start, end)).toThrow(RangeError);
  });
});

test("a slice that cuts a surrogate pair is the lone half", () => {
  const counts = new Counts([["😀", 1]]).setSlice("😀", 0, 1, 2);
  expect([counts.get("\ud83d"), counts.getSlice("😀", 1, 2), counts.getSlice("😀", 0, 2)]).toEqual([
    2,
    undefined,
    1,
  ]);
});

test.each([
  ["string", "ab"],
  ["bytes", utf8("ab")],
  ["{ bytes: 2 }", utf8("ab")],
])("a %s key outlives the overwriting of its source", (element, expected) => {
  const source = Buffer.from("abcd");
  const set = new (container(`{ kind: set, element: ${element}, slices: true }`))().addSlice(
    source,
    0,
    2,
  );
  source.fill(0);
  expect([set.hasSlice(source, 0, 2), ...set]).toEqual([false, expected]);
});

test("a stored key does not keep its source alive", () => {
  const heap = () => (globalThis.gc(), process.memoryUsage().heapUsed);
  const counts = new Counts();
  const before = heap();
  for (const at of range(40)) counts.setSlice(String(at).padEnd(1e6, "x"), 0, 40, at);
  expect([counts.size, heap() - before < 8e6]).toEqual([40, true]);
});

test("memory stays flat while keys come and go", () => {
  const counts = new Counts();
  const sizes = range(30_000, (at) => {
    const text = `key ${at}`;
    counts.setSlice(text, 0, text.length, at).delete(`key ${at - 100}`);
    return counts.byteLength;
  });
  expect(sizes.at(-1)).toBe(sizes[1000]);
});

test("a constant table and an interner take slices", () => {
  const codes = container(
    "{ kind: map, key: string, value: u8, identity: ascii-case-insensitive, slices: true, entries: { get: 1, pût: 2 } }",
  );
  expect([
    codes.getSlice(utf8("GET /"), 0, 3),
    codes.getSlice(utf8("Pût"), 0, 4),
    codes.hasSlice("GETS", 0, 4),
  ]).toEqual([1, 2, false]);
  const ids = new (container("{ kind: interner, element: string, slices: true }"))(["b"]);
  expect([
    ids.idOfSlice("ab", 0, 1),
    ids.internSlice("ab", 0, 1),
    ids.internSlice("ab", 1, 2),
    ids.get(1),
  ]).toEqual([-1, 1, 0, "a"]);
});
