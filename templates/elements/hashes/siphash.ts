import { code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import { SINK } from "../../code/locals.ts";
import type { Hasher } from "./hasher.ts";
import { overBytes } from "./over-bytes.ts";

const digest = runtime("hashing/siphash", "halfSipHash");

export const siphash: Hasher = {
  seeded: true,
  body: (input) => overBytes(input, code`${digest}(${SINK}, ${input.seeding.sipKey})`),
};
