import type { Code } from "../code/code.ts";
import type { ClassDefinition, Members } from "../code/declarations.ts";
import type { Entry } from "../cores/core.ts";
import type { ArrayPlan, TablePlan } from "../plan/index.ts";
import type { Parts, Shape } from "../shape/index.ts";
import type { ArrayContext, ArrayStorage } from "./array/array-storage.ts";
import type { Named } from "./common.ts";
import type { KeyAccess, Reader, TableContext, ValueContext } from "./table/context.ts";
import type { TableStorage } from "./table/table-storage.ts";
import type { Usage } from "./table/usage.ts";

/** The keys of a container that only some kinds take. A feature names its kinds itself. */
export type Option = "hash" | "order" | "entries" | "data";

/** What a kind is, said once. The resolver reads the facts, and `classes.ts` calls `build`. */
export interface KindFacts {
  readonly takes: readonly ("element" | "key" | "value")[];
  readonly options: readonly Option[];
  /** Those of them that only a table which never changes takes. */
  readonly readOnlyOptions?: readonly Option[];

  /** Whether `size: runtime` leaves the size to the constructor. */
  readonly takesRuntimeSize: boolean;
}

export interface TableKind extends KindFacts {
  build(plan: TablePlan, storage: TableStorage, usage: Usage): BuiltTable;
}

export interface ArrayKind extends KindFacts {
  build(plan: ArrayPlan, shared?: ArrayStorage): BuiltArray;
}

/** A table as far as it reads, with what a feature needs in order to add to that. */
export interface BuiltReader {
  readonly context: Reader & Partial<ValueContext>;
  readonly definition: ClassDefinition;
  /** The methods that are worth having for another way to give a key, made for that way. */
  keyed?(access: KeyAccess): Members;
}

/** A kind's class, with what a feature needs in order to add to it. */
export interface Built {
  readonly context: Named;
  readonly definition: ClassDefinition;
  /** Those of an item: one, or a key and a value. */
  readonly shapes: readonly Shape[];
  /** Statements that put `item`, which is number `at`, into the new container `into`. A pair is spread. */
  add(into: Code, item: Code, at: Code): Code;
  /** Whether `add` needs `at`. */
  readonly isNumbered?: boolean;
}

export interface BuiltArray extends Built {
  readonly context: ArrayContext;
}

export interface BuiltTable extends Built, BuiltReader {
  readonly context: TableContext & Partial<ValueContext>;
  /** What a key has beside it, where that is not just its value. */
  readonly repeats?: Repeats;
}

export type Repeats =
  | { readonly of: "key"; readonly count: Shape }
  | {
      readonly of: "value";
      readonly value: Shape;
      /** Of the whole container, and of one key. */
      readonly total: Code;
      count(entry: Entry): Code;
      /** Runs `body` on each value of the key. */
      each(entry: Entry, body: (value: Parts) => Code): Code;
    };
