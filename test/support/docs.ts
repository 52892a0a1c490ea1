import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";

export const PAGES = globSync([
  "README.md",
  "CHANGELOG.md",
  "docs/*.md",
  "examples/*/README.md",
]).sort();

/** The fenced blocks of a page that are in `language`. */
export const blocksOf = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w+)\n([^]*?)^```$/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);

export const pagesWith = (language) => PAGES.filter((page) => blocksOf(page, language).length > 0);

/** CSV has no comments, so the line above such a block names its file. */
export const csvFilesOf = (page) =>
  Object.fromEntries(
    Array.from(
      readFileSync(page, "utf8").matchAll(/^`(\S+)`:\n\n```csv\n([^]*?)^```$/gm),
      ([, file, text]) => [file, text],
    ),
  );
