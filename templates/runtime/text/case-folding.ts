/**
 * Unicode default full case folding. Lower, upper and lower again gives it for every letter but
 * the dotless i, which folds to itself, Cherokee, which folds to upper case, and a final sigma.
 */
export function foldCase(text: string): string {
  // In Latin-1, only the micro sign and the sharp s fold to something other than their lower case.
  if (!/[\u00b5\u00df\u0100-\uffff]/.test(text)) return text.toLowerCase();
  if (!/[\u0131\u13a0-\u13fd\uab70-\uabbf]/.test(text))
    return text
      .toLowerCase()
      .toUpperCase()
      .toLowerCase()
      .replace(/\u03c2/g, "\u03c3");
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
