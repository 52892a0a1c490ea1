import { type Code, code } from "../../code/code.ts";
import { identifier } from "../../code/text.ts";
import { PLATFORM_NAMES } from "../../plan/numbers.ts";
import type { NumericKind } from "../../shape/index.ts";

export const typedArray = (kind: NumericKind): Code => identifier(`${PLATFORM_NAMES[kind]}Array`);

export const zeroOf = (kind: NumericKind): Code =>
  kind === "i64" || kind === "u64" ? code`0n` : code`0`;
