import { code, type Code } from "../code/code.ts";
import { helper, runtime } from "../code/declarations.ts";
import type { TextKind } from "../shape.ts";

export const WHOLE_STRING: TextKind = { title: "Text", type: code`string` };

export const utf8Encoder = ({ title, type }: TextKind): Code =>
  helper(
    `encode${title}`,
    (name) => code`
  /** Writes \`text\` from \`start\` and returns its length in bytes. A lone surrogate takes three. */
  function ${name}(bytes: Uint8Array, start: number, text: ${type}): number {
    let end = start;
    for (let i = 0; i < text.length; i++) {
      const point = text.codePointAt(i) ?? 0;
      if (point < 0x80) {
        bytes[end++] = point;
        continue;
      }
      const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
      bytes[end++] = (0xff80 >> trailing) | (point >> (6 * trailing));
      for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6) bytes[end++] = 0x80 | ((point >> shift) & 0x3f);
      if (trailing === 3) i++;
    }
    return end - start;
  }`,
  );

export const encodeUtf8 = runtime("utf8", "encodeText");
export const decodeUtf8 = runtime("utf8", "decodeUtf8");
export const fitsUtf8 = runtime("utf8", "fitsUtf8");
