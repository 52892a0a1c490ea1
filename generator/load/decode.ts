import { Source } from "./source.ts";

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

export function decode(file: string, bytes: Uint8Array): Source {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-32") {
    const source = new Source(file, "");
    source.report({ offset: 0 }, "the file is UTF-32 or not text. Save it as UTF-8.");
    return source;
  }
  const source = new Source(file, withPlainLineEnds(new TextDecoder(encoding).decode(bytes)));
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const cause =
      encoding === "utf-8"
        ? "it may be in a legacy code page such as Windows-1252"
        : "it may be cut short";
    source.report(
      { offset: Math.max(source.text.indexOf("\ufffd"), 0) },
      `the file is not valid ${encoding.slice(0, 6).toUpperCase()}: ${cause}. Save it with the encoding UTF-8.`,
    );
    return source;
  }
  const control = /[^\P{Cc}\t\n\x85]/u.exec(source.text);
  if (control) {
    source.report(
      { offset: control.index },
      `there is a control character, ${codePointName(control[0])}, in the text. Remove it.`,
    );
  }
  return source;
}

export const codePointName = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
