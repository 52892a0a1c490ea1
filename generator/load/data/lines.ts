import type { SourceText } from "../source.ts";
import type { Scalar } from "../tree.ts";

/** Calls `visit` with each line that has more than spaces. */
export function eachLine({ text }: SourceText, visit: (line: Scalar) => void): void {
  for (let offset = 0; offset < text.length;) {
    const found = text.indexOf("\n", offset);
    const end = found < 0 ? text.length : found;
    const line = text.slice(offset, end);
    if (/[^ \t]/.test(line)) visit({ kind: "scalar", text: line, quoted: false, offset });
    offset = end + 1;
  }
}
