import { code } from "./code.ts";
import { member } from "./text.ts";

// The locals that one fragment declares and another uses. Both take the name from here.

/** What a shape's `encode` writes to, and what its `decode` reads. */
export const SINK = code`sink`;
export const SOURCE = code`source`;

/** The hash so far. */
export const HASH = code`hash`;

/** The three words that seed the hashes of a shared buffer. */
export const SECRET = member("secret");

/** The row of a table, and the flat index of an array. */
export const ROW = code`row`;
export const INDEX = code`index`;

/** The lock word of a shared table's bucket. */
export const BUCKET = code`bucket`;

/** The value that `takeValue` checks. */
export const VALUE = code`value`;

/** The table, in a function that takes it or has read it from its container. */
export const TABLE_HERE = code`table`;
