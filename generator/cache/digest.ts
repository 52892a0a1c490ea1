import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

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
