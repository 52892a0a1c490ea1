import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";

export const TableStats = runtime("tables/stats", "TableStats");

/** The stats of a table in which every probe is 1. */
export const flatStats = (table: Code, slots: Code): Code =>
  code`${runtime("tables/stats", "statsOf")}(${table}, ${slots})`;
