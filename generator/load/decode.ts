import { LIMITS } from "../common/limits.ts";
import { SourceText } from "./source.ts";

/** By the byte-order mark, or else by where the zero bytes of a first ASCII character are. */
export function encodingOf([first, second, third, fourth]: Uint8Array):
  "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return "utf-32";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined))
    return "utf-16be";
  return (first === 0xff && second === 0xfe) || second === 0 ? "utf-16le" : "utf-8";
}

const withPlainLineEnds = (text: string): string =>
  text.replace(/^\ufeff+/, "").replace(/\r+\n|\r/g, "\n");

function whyUndecodable(encoding: string, [first, second]: Uint8Array): string {
  if (encoding !== "utf-8") return "it may be cut short";
  return (first === 0x50 && second === 0x4b) || first === 0x1f || first === 0xd0
    ? "it may be a workbook or an archive"
    : "it may be in a legacy code page such as Windows-1252";
}

/** Data may have any character but a NUL, which is the sign of a file that is not text. */
export function decode(file: string, bytes: Uint8Array, isData = false): SourceText {
  const sourceOf = (text: string): SourceText =>
    new SourceText(file, withPlainLineEnds(text), isData ? LIMITS.dataProblems : Infinity);
  const encoding = encodingOf(bytes);
  if (encoding === "utf-32") {
    const source = sourceOf("");
    source.report({ offset: 0 }, "the file is UTF-32 or not text. Save it as UTF-8.");
    return source;
  }
  let source: SourceText;
  try {
    source = sourceOf(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    source = sourceOf(new TextDecoder(encoding).decode(bytes));
    source.report(
      { offset: Math.max(source.text.indexOf("\ufffd"), 0) },
      `the file is not valid ${encoding.slice(0, 6).toUpperCase()}: ${whyUndecodable(encoding, bytes)}. Save it with the encoding UTF-8.`,
    );
    return source;
  }
  const offset = isData ? source.text.indexOf("\0") : source.text.search(/[^\P{Cc}\t\n\x85]/u);
  if (offset >= 0) {
    source.report(
      { offset },
      `there is a control character, ${codePointName(source.text.charAt(offset))}, in the text. Remove it.`,
    );
  }
  return source;
}

export const codePointName = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
