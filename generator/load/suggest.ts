import { distance } from "fastest-levenshtein";
import { codePointName } from "./decode.ts";

const LISTED_OPTIONS = 16;
const SEARCHED_OPTIONS = 2000;

const sortedLetters = (word: string): string => [...word].sort().join("");

/** A sentence that points from a word that is not known to one that is. */
export function suggest(
  word: string,
  options: readonly string[],
  listed: readonly string[] = options,
  mostListed = LISTED_OPTIONS,
): string {
  const invisible = /[^\S ]|\p{Cf}|[“”‘’]/u.exec(word)?.[0];
  if (invisible)
    return `It holds the character ${codePointName(invisible)}; retype it in plain ASCII.`;
  const typed = word.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const option of options.slice(0, SEARCHED_OPTIONS)) {
    const known = option.toLowerCase();
    const edits = distance(typed, known);
    // Two swapped letters are one slip.
    const slips = edits === 2 && sortedLetters(typed) === sortedLetters(known) ? 0.9 : edits;
    if (slips < least) [best, least] = [option, slips];
  }
  if (best !== undefined) return `Did you mean "${best}"?`;
  return `Use one of: ${listed.slice(0, mostListed).join(", ")}${listed.length > mostListed ? ", …" : ""}.`;
}
