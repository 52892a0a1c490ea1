import { isWrittenInOrder } from "../../../templates/cores/packed/codec.ts";
import type {
  ConstantPlan,
  Entries,
  LiteralRows,
  TablePlan,
} from "../../../templates/plan/index.ts";
import { isSorted, pairsOf, typesOf } from "../../../templates/plan/queries.ts";
import { digitCount } from "../../../templates/runtime/columns/digits.ts";
import { MOST_IMAGE_ENTRIES } from "../../../templates/runtime/image/writer.ts";
import {
  type LookupArithmetic,
  lookupArithmeticOf,
} from "../../../templates/storage/constant/lookup-arithmetic.ts";
import { storageOf } from "../../../templates/storage/index.ts";
import { type Packer, packerFor } from "../../../templates/storage/packed/writer.ts";
import { LIMITS, spelled } from "../../common/limits.ts";
import { evaluate } from "../../link/evaluate.ts";
import { measure } from "../../common/measure.ts";
import type { Collector } from "./collector.ts";
import { EntryColumns } from "./column-rows.ts";
import { hashOverCharacters, hashOverWords } from "./perfect-hash.ts";

/** Where the rows of `entries` or `data` go. */
export interface Destination {
  /** Whether the collector's writer takes the values too, so that nothing else need keep the entries. */
  readonly isStreamed: boolean;
  readonly mostRows: number;
  /** What to say of a table that does not fit. */
  readonly limit: string;
  /** Undefined if they do not fit. */
  layOut(plan: TablePlan, collected: Collector): ConstantPlan["rows"] | undefined;
}

/** Ends the reading of more rows than their table can hold. */
export class TooManyRows extends Error {}

const image: Destination = {
  isStreamed: true,
  mostRows: MOST_IMAGE_ENTRIES,
  limit: `the limit for an image is ${spelled(MOST_IMAGE_ENTRIES)} rows and 1 GiB. Split the table, or use a database.`,
  layOut: (_, { writer }) => ({ kind: "image", bytes: writer.finish() }),
};

/** For an image whose records depend on later rows. */
const gatheredImage: Destination = {
  ...image,
  isStreamed: false,
  layOut: (plan, collected) => ({
    kind: "image",
    bytes: evaluate<Packer>(packerFor(plan))(pairsOf(plan, collected)),
  }),
};

/** One field may be a long string or list, and those are slow to print and to load as literals. */
const MOST_LITERAL_CHARACTERS = 2 ** 20;

function literalsOf(plan: TablePlan, { keys, values }: Entries): LiteralRows {
  const arithmetic = evaluate<LookupArithmetic>(lookupArithmeticOf(plan));
  const sampled =
    plan.key.kind === "string"
      ? hashOverCharacters(arithmetic, keys.map(arithmetic.textOf))
      : undefined;
  return { kind: "literals", keys, values, lookup: sampled ?? hashOverWords(arithmetic, keys) };
}

const module: Destination = {
  isStreamed: false,
  mostRows: LIMITS.moduleRows,
  limit: `the limit for a table in a module is ${spelled(LIMITS.moduleRows)} rows and ${spelled(LIMITS.moduleCharacters)} characters. Use "storage: packed", which writes a file.`,
  layOut(plan, collected) {
    const columns = new EntryColumns(plan, collected);
    const characters = columns.countCharacters();
    if (characters > LIMITS.moduleCharacters) return undefined;
    const width = typesOf(plan).reduce((sum, type) => sum + measure(type).width, 0);
    const suitsLiterals =
      collected.size * width <= LIMITS.literalFields &&
      characters <= MOST_LITERAL_CHARACTERS &&
      // A perfect hash is worked out here, from normal forms that every engine must agree on.
      !columns.isUnsettled.includes(true);
    if (suitsLiterals) return literalsOf(plan, isSorted(plan) ? columns.sorted() : collected);
    const rows = columns.encode();
    const digits = rows.columns.reduce((sum, { encoded }) => sum + digitCount(encoded), 0);
    return digits > LIMITS.moduleCharacters ? undefined : rows;
  },
};

export function destinationOf(plan: TablePlan): Destination {
  if (!storageOf(plan, true).hasImage) return module;
  return isWrittenInOrder(plan) ? image : gatheredImage;
}
