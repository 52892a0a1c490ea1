import { writeFileSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import type { UserExport } from "../../../../templates/plan/index.ts";
import type { FileRead } from "../../../project/inputs.ts";

// What the generator and the process that runs a `read` function tell each other.

export interface Request {
  readonly folder: string;
  readonly schema: string;
  readonly read: UserExport;
  readonly bytes?: Uint8Array;
  /** The body of a function that gives `itemCheckFor` the table. */
  readonly check: string;
  readonly mostRows: number;
}

export type Row = readonly [key: unknown, value?: unknown];

export type News =
  | { readonly kind: "file"; readonly file: FileRead }
  | { readonly kind: "absent"; readonly path: string }
  | { readonly kind: "problem"; readonly message: string; readonly stack?: string }
  | { readonly kind: "too many" | "done" };

/** Two files of the folder in which they meet, since the function may print. */
export const [NEWS, ROWS] = ["news", "rows"];

/** Gives the number of bytes that it has added. */
export function send(descriptor: number, message: News | Row[]): number {
  const bytes = serialize(message);
  const length = Buffer.alloc(4);
  length.writeUInt32LE(bytes.length);
  writeFileSync(descriptor, Buffer.concat([length, bytes]));
  return 4 + bytes.length;
}

export function* received<Message>(bytes: Buffer): Generator<Message> {
  for (let at = 0; at < bytes.length;) {
    const start = at + 4;
    at = start + bytes.readUInt32LE(at);
    yield deserialize(bytes.subarray(start, at)) as Message;
  }
}
