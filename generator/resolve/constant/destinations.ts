import type {
  ConstantPlan,
  Entries,
  LiteralRows,
  TablePlan,
} from "../../../templates/plan/index.ts";
import { findType, followsUnicode, typesOf } from "../../../templates/plan/queries.ts";
import { MOST_IMAGE_ENTRIES } from "../../../templates/runtime/image/writer.ts";
import {
  type LookupArithmetic,
  lookupArithmeticOf,
} from "../../../templates/storage/constant/lookup-arithmetic.ts";
import { storageOf } from "../../../templates/storage/index.ts";
import { LIMITS, spelled } from "../../common/limits.ts";
import { evaluate } from "../../link/evaluate.ts";
import { measure } from "../../common/measure.ts";
import type { Collector } from "./collector.ts";
import { hashOverCharacters, hashOverWords } from "./perfect-hash.ts";
import { chunksOf } from "./row-text.ts";

/** Where the rows of `entries` or `data` go. */
export interface Destination {
  /** Whether the collector's writer takes the values too, so that nothing else need keep the entries. */
  readonly isImage: boolean;
  readonly mostRows: number;
  /** What to say of a table that does not fit. */
  readonly limit: string;
  /** Undefined if they do not fit. */
  layOut(plan: TablePlan, collected: Collector): ConstantPlan["rows"] | undefined;
}

/** Ends the reading of more rows than their table can hold. */
export class TooManyRows extends Error {}

const image: Destination = {
  isImage: true,
  mostRows: MOST_IMAGE_ENTRIES,
  limit: `the limit for an image is ${spelled(MOST_IMAGE_ENTRIES)} rows and 1 GiB. Split the table, or use a database.`,
  layOut: (_, { writer }) => ({ kind: "image", bytes: writer.finish() }),
};

/** Literals read several times as fast as text. Up to so many fields in all, they load at most about 10 ms later. */
const MOST_LITERAL_FIELDS = 8000;

/** One field may be a long string or list, and those are slow to print and to load as literals. */
const MOST_LITERAL_CHARACTERS = 2 ** 20;

/**
 * Whether the keys have the same normal forms under every version of Unicode, as Latin, Greek and Cyrillic ones do.
 * A perfect hash is worked out here, and text is indexed by the engine that reads it.
 */
const hasLastingForms = (plan: TablePlan, entries: Entries): boolean =>
  !findType(
    plan.key,
    ({ identity }) => identity?.kind === "text" && followsUnicode(identity.steps),
  ) || !/[\u0530-\uffff]/.test(String(chunksOf({ ...plan, value: undefined }, entries, Infinity)));

function literalsOf(plan: TablePlan, { keys, values }: Entries): LiteralRows {
  const arithmetic = evaluate<LookupArithmetic>(lookupArithmeticOf(plan));
  const sampled =
    plan.key.kind === "string"
      ? hashOverCharacters(arithmetic, keys.map(arithmetic.textOf))
      : undefined;
  return { kind: "literals", keys, values, lookup: sampled ?? hashOverWords(arithmetic, keys) };
}

const module: Destination = {
  isImage: false,
  mostRows: LIMITS.moduleRows,
  limit: `the limit for a table in a module is ${spelled(LIMITS.moduleRows)} rows and ${spelled(LIMITS.moduleCharacters)} characters. Use "storage: packed", which writes a file.`,
  layOut(plan, collected) {
    const chunks = chunksOf(plan, collected, LIMITS.moduleCharacters);
    if (!chunks) return undefined;
    const width = typesOf(plan).reduce((sum, type) => sum + measure(type).width, 0);
    const suitsLiterals =
      collected.keys.length * width <= MOST_LITERAL_FIELDS &&
      chunks.reduce((sum, { length }) => sum + length, 0) <= MOST_LITERAL_CHARACTERS &&
      hasLastingForms(plan, collected);
    return suitsLiterals ? literalsOf(plan, collected) : { kind: "text", chunks };
  },
};

export const destinationOf = (plan: TablePlan): Destination =>
  storageOf(plan, true).hasImage ? image : module;
