import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import type { Hasher } from "./hasher.ts";
import { overBytes } from "./over-bytes.ts";

const digest = runtime("hashing/fnv1a", "fnv1a");

export const fnv1a: Hasher = {
  seeded: false,
  body: (input) => overBytes(input, code`${digest}(${SINK})`),
};
