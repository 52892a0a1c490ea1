import * as prettier from "prettier";
import { digestOf } from "../cache/digest.ts";
import type { Piece } from "../cache/record.ts";

/** Prettier's time and memory grow faster than its input, and each call costs too, so statements go in batches. */
const BATCH_LENGTH = 40_000;

/** Parts the statements of a batch. Text from a schema never starts a line. */
const CUT = "// monocon cuts here";
const CUTS = new RegExp(`(?:\r\n|\r|\n)^${CUT}(?:\r\n|\r|\n){2}`, "m");

function batchesOf(statements: readonly string[]): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const statement of statements) {
    if (length >= BATCH_LENGTH) {
      batches.push([]);
      length = 0;
    }
    batches.at(-1)?.push(statement);
    length += statement.length;
  }
  return batches;
}

/** The pieces of a file, in order. A statement that is among `known` is not formatted again. */
export async function format(
  statements: readonly string[],
  style: prettier.Options,
  path: string,
  known: readonly Piece[],
): Promise<Piece[]> {
  const options = {
    ...style,
    filepath: path,
    parser: /\.[cm]?js$/.test(path) ? "babel" : "babel-ts",
    requirePragma: false,
    insertPragma: false,
  };
  // A plugin may need the whole file, to see which imports are used for one.
  const parts = style.plugins?.length ? [`${statements.join("\n\n")}\n\n`] : statements;
  const formatted = new Map(known);
  for (const batch of batchesOf(parts.filter((part) => !formatted.has(digestOf(part))))) {
    const texts = (await prettier.format(batch.join(`\n\n${CUT}\n\n`), options)).split(CUTS);
    if (texts.length !== batch.length) throw new Error(`prettier moved a comment in ${path}`);
    batch.forEach((part, at) => formatted.set(digestOf(part), texts[at] ?? ""));
  }
  return parts.map(digestOf).map((digest) => [digest, formatted.get(digest) ?? ""]);
}
