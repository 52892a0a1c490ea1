import { readFileSync } from "node:fs";
import { STORED_V1_FOURTH } from "../fixtures/stored-v1-fourth.ts";
import { STORED_V1_SECOND } from "../fixtures/stored-v1-second.ts";
import { STORED_V1_THIRD } from "../fixtures/stored-v1-third.ts";
import { STORED_V1 } from "../fixtures/stored-v1.ts";

/** By name: a definition, its items, and its size if the constructor takes one. */
export const STORED = {
  ...STORED_V1,
  ...STORED_V1_SECOND,
  ...STORED_V1_THIRD,
  ...STORED_V1_FOURTH,
};

/** What the releases wrote of those, as `snapshots` or in `redis`. */
export const storedIn = (format) =>
  Object.assign(
    {},
    ...["v1", "v1-second", "v1-third", "v1-fourth"].map((release) =>
      JSON.parse(
        readFileSync(new URL(`../fixtures/${format}-${release}.json`, import.meta.url), "utf8"),
      ),
    ),
  );
