/**
 * Unicode default full case folding. Lower, upper and lower again gives it for every letter but
 * the dotless i, which folds to itself, and Cherokee, which folds to upper case. Going letter by
 * letter keeps the final-sigma rule out.
 */
export function foldCase(text: string): string {
  let folded = "";
  for (const letter of text) {
    const upper = letter.toLowerCase().toUpperCase();
    if (letter === "\u0131") folded += letter;
    else folded += upper >= "\u13a0" && upper <= "\u13f5" ? upper : upper.toLowerCase();
  }
  return folded;
}

/** ASCII text is left as it is, to be folded in place by the hash and the comparison. */
export function foldUnlessAscii(text: string): string {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >= 0x80) return foldCase(text);
  return text;
}
