import type { Styles } from "./style.ts";

/** Prettier's time and memory grow faster than its input, and each call costs too, so statements go in batches. */
const BATCH_LENGTH = 40_000;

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

/** The text of the file at `path`, with a blank line between any two statements. */
export async function format(
  statements: readonly string[],
  path: string,
  styles: Styles,
): Promise<string> {
  const options = {
    ...styles.options.get(path),
    filepath: path,
    parser: /\.[cm]?js$/.test(path) ? "babel" : "babel-ts",
    requirePragma: false,
    insertPragma: false,
  };
  const texts: string[] = [];
  // A plugin may need the whole file, to see which imports are used for one.
  for (const batch of options.plugins?.length ? [statements] : batchesOf(statements))
    texts.push(await styles.prettier.format(`${batch.join("\n\n")}\n`, options));
  return texts.join(/\r?\n$|\r$/.exec(texts[0] ?? "")?.[0] ?? "\n");
}
