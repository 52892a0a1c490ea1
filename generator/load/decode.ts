import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { LIMITS } from "../common/limits.ts";
import { SourceText } from "./source.ts";

export const encodingOf = (bytes: Uint8Array): string => getBOMEncoding(bytes) ?? "utf-8";

/** Source code, as the compiler reads it. */
export const textOf = (bytes: Uint8Array): string =>
  new TextDecoder(encodingOf(bytes)).decode(bytes);

const SAVE = "Save the file with the encoding UTF-8";

/** Data keeps its line ends, since a quoted cell may hold them, and may have any character but a NUL. */
export function decode(file: string, bytes: Uint8Array, isData = false): SourceText {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    const source = new SourceText(file, "");
    const binary = '. If it is a workbook, save it as CSV, and if it is compressed, give "read"';
    source.report(
      { offset: 0 },
      `this is not valid text, and may be in a legacy code page such as Windows-1252. ${SAVE}${isData ? binary : ""}.`,
    );
    return source;
  }
  text = text.replace(/^\ufeff+/, "");
  const source = isData
    ? new SourceText(file, text, LIMITS.dataProblems)
    : new SourceText(file, text.replace(/\r+\n|\r/g, "\n"));
  const offset = isData ? text.indexOf("\0") : source.text.search(/[^\P{Cc}\t\n\x85]/u);
  if (offset >= 0)
    source.report(
      { offset },
      `there is a control character, ${codePointName(source.text.charAt(offset))}, in the text. ${SAVE}, or remove it.`,
    );
  return source;
}

export const codePointName = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
