import { expect, test } from "vitest";
import { summarize } from "../../examples/stations/summary.ts";

/** Hands out one buffer again and again, as a reader that reuses its memory does. */
async function* chunked(input, size) {
  const [bytes, reused] = [Buffer.from(input), Buffer.alloc(size)];
  for (let at = 0; at < bytes.length; at += size)
    yield reused.subarray(0, bytes.copy(reused, 0, at, at + size));
}

test.each([1, 2, 3, 7, 1000])("chunks of %i bytes give the same summaries", async (size) => {
  const text = "\ufeffOslo;-3.5\r\n東京;0.1\n\na;b;7.\nOslo;4\n東京;0.30000000000000004";
  expect(await summarize(chunked(text, size))).toEqual([
    ["Oslo", { least: -3.5, most: 4, sum: 0.5, count: 2 }],
    ["東京", { least: 0.1, most: 0.30000000000000004, sum: 0.4, count: 2 }],
    ["a;b", { least: 7, most: 7, sum: 7, count: 1 }],
  ]);
});

test.each(["Oslo", "Oslo;", "Oslo;-", "Oslo;1.2.3", "Oslo;1e3"])(
  "%s is refused by its line",
  async (line) => {
    await expect(summarize(chunked(`a;1\n${line}\n`, 5))).rejects.toThrow(
      "Line 2 is not name;number.",
    );
  },
);

test("a name that is not UTF-8 is refused", async () => {
  await expect(summarize(chunked([0xc0, 0x80, 59, 49], 9))).rejects.toThrow("A name is not UTF-8.");
});
