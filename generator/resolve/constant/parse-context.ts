import type { DecimalMarks } from "../../load/data/decimal-marks.ts";
import type { SourceText } from "../../load/source.ts";
import type { Tree } from "../../load/tree.ts";
import type { FieldTally } from "./field-tally.ts";

/** Where values are written, and how. */
export interface ParseContext {
  readonly source: SourceText;
  /** YAML in a schema, JSON in a data file, or the cells and lines of one, which are all text. */
  readonly notation: "schema" | "json" | "cells";
  /** Present where a comma may start the decimals. */
  readonly decimals?: DecimalMarks;
  /** Present in a data file, with the field that the value lies in. */
  readonly tally?: FieldTally;
  readonly path?: string;
  /** Set while a member of a union is tried, where `007` is no number and `1` no bool. */
  readonly isTrial?: boolean;
}

/** An entry as it is written. A set's has no value. */
export interface EntryTree {
  readonly key: Tree;
  readonly value?: Tree;
}

export type OnEntry = (entry: EntryTree, context: ParseContext) => void;
