import { code, type Code } from "../code/code.ts";
import { helper, runtime } from "../code/declarations.ts";
import type { TextKind } from "../shape/index.ts";

export const WHOLE_STRING: TextKind = { title: "Text", type: code`string` };

/** `encodeUtf8` for another kind of text, since one function for both would be slower for strings. */
export const utf8Encoder = ({ title, type }: TextKind): Code =>
  helper(
    `encode${title}`,
    (name) => code`
  function ${name}(bytes: Uint8Array, start: number, text: ${type}): number {
    let end = start;
    for (let i = 0; i < text.length; i++) {
      const point = text.codePointAt(i);
      if (point < 0x80) bytes[end++] = point;
      else end = ${runtime("text/utf8", "writePoint")}(bytes, end, point);
      if (point > 0xffff) i++;
    }
    return end - start;
  }`,
  );

export const encodeUtf8 = runtime("text/utf8", "encodeText");
export const decodeUtf8 = runtime("text/utf8", "decodeUtf8");
export const fitsUtf8 = runtime("text/utf8", "fitsUtf8");
