import type { Code } from "../../code/code.ts";
import type { Field } from "../../code/declarations.ts";
import type { Rows } from "../rows.ts";

/** Lays views out in the buffer that threads share. */
export interface SharedLayout {
  /** Where `bytes` more start. */
  take(bytes: number): number;
  words(buffer: Code, count: number): Code;
  columns(buffer: Code, rows: Rows, count: number): { fields: Field[] };
  /** Once all is laid out: the buffer. `prepare` runs on a new one. */
  obtain(prepare?: Code): Code;
}
