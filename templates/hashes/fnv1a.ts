import { code } from "../code/code.ts";
import { helper } from "../code/declarations.ts";
import { ByteSink } from "../helpers/byte-sink.ts";
import type { Hasher } from "./hasher.ts";
import { overBytes } from "./over-bytes.ts";

const digest = helper(
  "fnv1a",
  (name) => code`
  /** FNV-1a, 32 bits. */
  function ${name}({ bytes, length }: ${ByteSink}): number {
    let hash = 0x811c9dc5 | 0;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ (bytes[i] ?? 0), 0x01000193);
    return hash;
  }`,
);

export const fnv1a: Hasher = {
  seeded: false,
  body: (input) => overBytes(input, code`${digest}(sink)`),
};
