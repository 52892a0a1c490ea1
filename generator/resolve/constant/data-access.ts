import type { SchemaFile } from "../../load/open.ts";
import type { SourceText } from "../../load/source.ts";
import type { Tree } from "../../load/tree.ts";
import type { FileRead } from "../../project/inputs.ts";

/** How a constant table gets at what lies outside its schema. */
export interface DataAccess {
  readonly schema: string;
  readonly cwd: string | undefined;
  /** Whether the plan is to have the entries themselves, to verify a table against. */
  readonly keepsEntries: boolean;
  /** The data file that `path` names, or undefined after a report. */
  open(path: Tree): SchemaFile | undefined;
  /** The problems of these two count with the schema's. */
  textOf(file: SchemaFile): SourceText;
  openCode(path: string): SourceText | undefined;
  /** Makes the table depend on the files that a function has read, and on those that it has missed. */
  depend(reads: readonly FileRead[], absent: readonly string[]): void;
}
