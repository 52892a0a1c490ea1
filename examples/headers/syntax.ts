import { InputError } from "../command.ts";

// The small pieces of RFC 9110 §5.6.

const isBlank = (character: string | undefined): boolean => character === " " || character === "\t";

export const trimStart = (text: string): string => text.replace(/^[ \t]+/, "");

export function trimEnd(text: string): string {
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  return text.slice(0, end);
}

export const trim = (text: string): string => trimStart(trimEnd(text));

export const isToken = (text: string): boolean => /^[\w!#$%&'*+.^`|~-]+$/.test(text);

export const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

export const isQuoted = (text: string): boolean => /^"(?:[^"\\]|\\.)*"$/s.test(text);

export function unquote(text: string): string {
  if (!isQuoted(text)) throw new InputError(`${text} is no quoted string`);
  return text.slice(1, -1).replace(/\\(.)/gs, "$1");
}

/** The members of a list, without the empty ones. A comma in a quoted string or in a link's `<…>` parts nothing. */
export function splitList(text: string): string[] {
  const members = [""];
  for (const [piece] of text.matchAll(/"(?:[^"\\]|\\.)*"|<[^\s<>"]*>|[^,"<]+|./gs)) {
    if (piece === '"') throw new InputError("a quoted string is not closed");
    if (piece === ",") members.push("");
    else members[members.length - 1] += piece;
  }
  return members.map(trim).filter((member) => member !== "");
}

export function parseInteger(text: string, radix: 10 | 16 = 10): number {
  if (!(radix === 10 ? /^\d+$/ : /^[0-9a-f]+$/i).test(text))
    throw new InputError(`${JSON.stringify(text)} is no integer in base ${radix}`);
  const value = parseInt(text, radix);
  if (!Number.isSafeInteger(value)) throw new InputError(`${text} overflows a safe integer`);
  return value;
}

export function formatInteger(value: number, radix: 10 | 16 = 10): string {
  if (!Number.isSafeInteger(value) || value < 0)
    throw new InputError(`${value} is no safe integer of 0 or more`);
  return value.toString(radix);
}
