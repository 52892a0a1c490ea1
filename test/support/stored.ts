import { readFileSync } from "node:fs";
import { RECORDS_AND_JSON } from "../fixtures/stored-v1-records-and-json.ts";
import { UNIONS_AND_RANGES } from "../fixtures/stored-v1-unions-and-ranges.ts";
import { PAIRS_AND_SPANS } from "../fixtures/stored-v1-pairs-and-spans.ts";
import { STORED_V1 } from "../fixtures/stored-v1.ts";

/** By name: a definition, its items, and its size if the constructor takes one. */
export const STORED = {
  ...STORED_V1,
  ...UNIONS_AND_RANGES,
  ...PAIRS_AND_SPANS,
  ...RECORDS_AND_JSON,
};

/** What the releases wrote of those, as `snapshots` or in `redis`. */
export const storedIn = (format) =>
  Object.assign(
    {},
    ...["v1", "v1-unions-and-ranges", "v1-pairs-and-spans", "v1-records-and-json"].map((name) =>
      JSON.parse(
        readFileSync(new URL(`../fixtures/${format}-${name}.json`, import.meta.url), "utf8"),
      ),
    ),
  );
