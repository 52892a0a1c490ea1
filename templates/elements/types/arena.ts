import { type Code, code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";
import type { NumericKind } from "../../shape/index.ts";
import { typedArray } from "./numeric-kinds.ts";

export const Arena = runtime("tables/arena", "Arena");

export const arenaType = (kind: NumericKind): Code => code`${Arena}<${typedArray(kind)}>`;
