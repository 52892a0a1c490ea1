import { code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { ByteSink } from "../helpers/byte-sink.ts";
import type { Hasher } from "./hasher.ts";
import { overBytes, rotateLeft } from "./over-bytes.ts";

const digest = helper(
  "halfSipHash",
  (name) => code`
  /** HalfSipHash-2-4 with a 32-bit result: the member of the family made for 32-bit arithmetic. */
  function ${name}({ view, length }: ${ByteSink}, key: Int32Array): number {
    let v0 = key[0] ?? 0;
    let v1 = key[1] ?? 0;
    let v2 = v0 ^ 0x6c796765;
    let v3 = v1 ^ 0x74656462;
    const words = length >>> 2;
    let tail = 0;
    for (let at = length - 1; at >= words * 4; at--) tail = (tail << 8) | view.getUint8(at);
    // One step for each whole word, one for the tail with the length, and one to finish.
    for (let step = 0; step <= words + 1; step++) {
      const finishing = step > words;
      const word = step < words ? view.getInt32(step * 4, true) : finishing ? 0 : tail | (length << 24);
      v3 ^= word;
      if (finishing) v2 ^= 0xff;
      for (let rounds = finishing ? 4 : 2; rounds > 0; rounds--) {
        v0 = (v0 + v1) | 0;
        v1 = ${rotateLeft(code`v1`, 5)} ^ v0;
        v0 = ${rotateLeft(code`v0`, 16)};
        v2 = (v2 + v3) | 0;
        v3 = ${rotateLeft(code`v3`, 8)} ^ v2;
        v0 = (v0 + v3) | 0;
        v3 = ${rotateLeft(code`v3`, 7)} ^ v0;
        v2 = (v2 + v1) | 0;
        v1 = ${rotateLeft(code`v1`, 13)} ^ v2;
        v2 = ${rotateLeft(code`v2`, 16)};
      }
      v0 ^= word;
    }
    return v1 ^ v3;
  }`,
);

export const siphash: Hasher = {
  seeded: true,
  body: (input) => overBytes(input, code`${digest}(sink, ${input.seeding.sipKey})`),
};
