import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { isImage } from "../files/job.ts";

export const digestOf = (content: string | Uint8Array): string =>
  createHash("sha256").update(content).digest("base64url");

/** Undefined for a file that cannot be read. */
export function digestOfFile(path: string): string | undefined {
  try {
    return digestOf(readFileSync(path));
  } catch {
    return undefined;
  }
}

/** Of a module or an image. Git may change a module's line endings, which changes nothing. */
export function digestOfOutput(path: string, content: string | Uint8Array): string {
  const bytes =
    typeof content === "string"
      ? Buffer.from(content)
      : Buffer.from(content.buffer, content.byteOffset, content.length);
  if (isImage(path) || !bytes.includes("\r")) return digestOf(bytes);
  return digestOf(Buffer.from(bytes.toString("latin1").replace(/\r\n?/g, "\n"), "latin1"));
}
