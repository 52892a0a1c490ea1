import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import type { NumericKind } from "../shape.ts";
import { typedArray } from "./numeric-kinds.ts";

export const Arena = runtime("arena", "Arena");

export const arenaType = (kind: NumericKind): Code => code`${Arena}<${typedArray(kind)}>`;
