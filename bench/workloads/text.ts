import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";

/** Real English: the documentation of the installed packages, which the lock file pins. */
export const realText = (): Buffer =>
  Buffer.concat(
    globSync("node_modules/**/*.md")
      .sort()
      .map((file) => readFileSync(file)),
  );

export const realWords = (): string[] =>
  realText()
    .toString()
    .toLowerCase()
    .match(/[a-z']+/g) ?? [];

/** The 274,000 English words of the package `word-list`. */
export const dictionaryWords = (): string[] =>
  readFileSync("bench/node_modules/word-list/words.txt", "utf8").split("\n");

/** Strings that lie end to end, so that each use must cut a new one out, as a parser does. */
export interface Tokens {
  readonly text: string;
  readonly starts: Int32Array;
}

export function tokensOf(words: readonly string[]): Tokens {
  const starts = new Int32Array(words.length + 1);
  words.forEach((word, position) => (starts[position + 1] = (starts[position] ?? 0) + word.length));
  return { text: words.join(""), starts };
}

export const tokenAt = ({ text, starts }: Tokens, at: number): string =>
  text.slice(starts[at], starts[at + 1]);

/** Real text in other scripts: the TypeScript compiler's messages, as its makers translated them. */
export const foreignText = (messages: number): string =>
  ["ru", "ja", "zh-cn", "ko"]
    .map((language) =>
      readFileSync(
        `node_modules/typescript/lib/${language}/diagnosticMessages.generated.json`,
        "utf8",
      ),
    )
    .flatMap((json) => Object.values(JSON.parse(json) as Record<string, string>).slice(0, messages))
    .join("\n");
