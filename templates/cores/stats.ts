import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import { calling } from "../code/text.ts";

export const TableStats = runtime("stats", "TableStats");

/** The stats of a table in which every probe is 1. */
export const flatStats = (table: Code, slots: Code): Code =>
  code`${runtime("stats", "statsOf")}(${table}, ${slots})${calling("size", "capacity")}`;
