import { readFile } from "node:fs/promises";
import { PairCounts } from "../../generated/text.ts";
import { command, InputError } from "../command.ts";

await command(async ([path = "docs/schema.md"]) => {
  const text = await readFile(path, "utf8").catch((error: Error) => {
    throw new InputError(`${path} cannot be read: ${error.message}`);
  });
  const counts = new PairCounts();
  let first: string | undefined;
  for (const [second] of text.toLowerCase().matchAll(/\p{L}[\p{L}\p{N}']*/gu)) {
    if (first !== undefined) counts.addTo({ first, second }, 1);
    first = second;
  }
  console.log(`${path} has ${counts.size} distinct word pairs. The most frequent:`);
  for (const [pair, count] of [...counts]
    .sort(([, left], [, right]) => right - left)
    .slice(0, 10)) {
    console.log(`${String(count).padStart(6)}  ${pair.first} ${pair.second}`);
  }
});
