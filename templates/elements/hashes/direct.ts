import { code } from "../../code/code.ts";
import type { Hasher } from "./hasher.ts";

/** The key's address, which no other key has. */
export const direct: Hasher = {
  seeded: false,
  body: ({ shape, parts }) => code`return ${shape.domain?.address(parts)};`,
};
