import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import type { Hasher } from "./hasher.ts";
import { overBytes } from "./over-bytes.ts";

export const murmur3Digest = runtime("hashing/murmur3", "murmur3");

export const murmur3: Hasher = {
  seeded: false,
  body: (input) => overBytes(input, code`${murmur3Digest}(${SINK}.view, ${SINK}.length)`),
};
