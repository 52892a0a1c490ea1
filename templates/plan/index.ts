/** A resolved schema. Everything in a plan is known to work: templates refuse nothing. */
export interface ModulePlan {
  /** Absent if the schema names none, which means ES2022. */
  readonly target?: "es2020" | "es2022";
  readonly types: readonly NamedType[];
  readonly containers: readonly ContainerPlan[];
}

export interface NamedType {
  readonly name: string;
  readonly description?: string;
  readonly definition: TypePlan;
}

/** An export of a user's module. A relative `from` is relative to the schema file. */
export interface UserExport {
  readonly from: string;
  readonly name: string;
  /** Set where a type is meant, and the export is a Standard Schema whose output that is. */
  readonly isSchema?: true;
}

export type IntegerKind = "i8" | "u8" | "i16" | "u16" | "i32" | "u32";
export type FloatKind = "f32" | "f64";
export type BigIntKind = "i64" | "u64";

export interface Unbounded {
  /** For the bound of a range, which may be of any size. No schema can say this. */
  readonly isUnbounded?: true;
}

export type NumberKind = IntegerKind | FloatKind | BigIntKind | "i53" | "range";

export interface FieldPlan {
  readonly name: string;
  readonly description?: string;
  readonly type: TypePlan;
}

export type TypeForm =
  | { readonly kind: IntegerKind }
  | { readonly kind: "range"; readonly least: number; readonly most: number }
  | ({ readonly kind: FloatKind } & Unbounded)
  | ({ readonly kind: BigIntKind } & Unbounded)
  | { readonly kind: "i53" }
  | { readonly kind: "bool" }
  | { readonly kind: "date" }
  | { readonly kind: "unknown" }
  | { readonly kind: "string"; readonly maxBytes?: number }
  | { readonly kind: "bytes"; readonly length?: number }
  | { readonly kind: "enum"; readonly members: readonly (string | number)[] }
  | { readonly kind: "struct"; readonly fields: readonly FieldPlan[] }
  | { readonly kind: "tuple"; readonly items: readonly TypePlan[] }
  | {
      readonly kind: "array";
      readonly item: TypePlan;
      readonly length: number;
      /** Short arrays are laid out and typed as tuples; long ones are looped over. */
      readonly unrolled: boolean;
    }
  | { readonly kind: "list"; readonly item: TypePlan }
  | { readonly kind: "record"; readonly item: TypePlan }
  | { readonly kind: "json" }
  | { readonly kind: "nullable"; readonly item: TypePlan }
  | { readonly kind: "optional"; readonly item: TypePlan }
  | { readonly kind: "union"; readonly items: readonly TypePlan[]; readonly tag?: string }
  | { readonly kind: "param"; readonly parameter: string }
  | { readonly kind: "container"; readonly container: string }
  | {
      readonly kind: "import";
      readonly type: UserExport;
      readonly clone?: UserExport;
      readonly samples?: UserExport;
    };

export type TypePlan = TypeForm & {
  readonly name?: string;
  /** Absent means `value`. Inside a container it sits on the type that it acts on. */
  readonly identity?: Identity;
  readonly hash?: Hash;
  /** Whether its order is the reverse of the usual one. */
  readonly descending?: boolean;
  /** The user's own type, which the API speaks in its place. */
  readonly as?: UserExport;
};

export type TypeOf<Kind extends TypePlan["kind"]> = TypePlan & { readonly kind: Kind };

export type TextRelation =
  "ascii-case-insensitive" | "case-insensitive" | "nfc" | "trimmed" | "uri";

export type Identity =
  | { readonly kind: "value" | "same-value" | "reference" | "unordered" }
  | { readonly kind: "text"; readonly steps: readonly TextRelation[] }
  | { readonly kind: "by"; readonly fields: readonly string[] }
  | { readonly kind: "canonical" | "equals"; readonly fn: UserExport };

export type Hash =
  | { readonly kind: "auto" | "siphash" | "fnv1a" | "murmur3" | "identity" | "direct" }
  | { readonly kind: "custom"; readonly fn: UserExport };

export type Storage = "local" | "shared" | "redis" | "packed";

/** The keys that ask for features. Each is absent or false where a container does not have it. */
export interface FeatureSettings extends CacheSettings {
  readonly snapshot?: boolean;
  readonly json?: boolean;
  readonly slices?: boolean;
}

export interface CacheSettings {
  readonly evict?: "oldest" | "least-recently-used";
  /** In milliseconds. */
  readonly ttl?: number;
  readonly renew?: boolean;
  readonly weight?: WeightPlan;
  readonly fetch?: boolean;
}

export interface WeightPlan {
  readonly fn: UserExport;
  readonly max: number;
}

interface ContainerBase extends FeatureSettings {
  readonly name: string;
  readonly description?: string;
  readonly storage: Storage;
  /** Whether that lies on a server, so that every member is asynchronous. */
  readonly isRemote?: boolean;
  /** Whether results are typed deeply readonly. */
  readonly readonly: boolean;
  /** The public members, as the schema names them. Absent if the class has them all. */
  readonly methods?: readonly string[];
  /** Set by `methods: all`, which `prune` leaves alone. */
  readonly isKeptWhole?: boolean;
}

export interface ArrayPlan extends ContainerBase {
  readonly kind: "array";
  readonly element: TypePlan;
  /** Absent when the length is chosen at run time. */
  readonly dimensions?: readonly number[];
}

export type Order = "insertion" | "any" | "sorted";

export interface TablePlan extends ContainerBase {
  readonly kind: "set" | "map" | "multiset" | "multimap" | "interner";
  readonly key: TypePlan;
  readonly value?: TypePlan;
  /** Absent when the table grows. */
  readonly capacity?: number | "runtime";
  readonly order: Order;
  readonly constant?: ConstantPlan;
}

/** A constant table's entries, as it hands them out. A set has no values, and a multimap an array for each key. */
export interface Entries {
  readonly keys: readonly unknown[];
  readonly values: readonly unknown[];
}

export interface LiteralRows extends Entries {
  readonly kind: "literals";
  readonly lookup: PerfectHash;
}

/** A call of one of the readers in `runtime/columns/`. */
export interface Encoded {
  readonly encoding:
    | "fixedWidth"
    | "Varints"
    | "variableWidth"
    | "bySteps"
    | "byCodes"
    | "scaled"
    | "roundedToFloat32"
    | "spelledOut"
    | "phraseTable"
    | "sharedStarts";
  /** If it has any, its first two arguments say where they lie. */
  readonly digits?: Uint8Array;
  readonly parameters: readonly (number | Encoded)[];
}

export interface Column {
  readonly holds: "numbers" | "flags" | "strings" | "bytes";
  readonly size: number;
  /** The most code units or bytes that a row has. */
  readonly longest?: number;
  readonly encoded: Encoded;
}

export interface ColumnRows {
  readonly kind: "columns";
  /** The number of keys. */
  readonly size: number;
  /** Those of the key, then in a multimap where each key's values start, and then those of the value. */
  readonly columns: readonly Column[];
  /** So many rows are in the order of their keys. That of the rest would depend on the version of Unicode. */
  readonly sortedCount: number;
  /** Whether the table has another order. It then ends with each entry's row, or with marks and each row's id. */
  readonly isReordered: boolean;
}

export interface ImageRows {
  readonly kind: "image";
  readonly bytes: Uint8Array;
}

/** What `entries` or `data` gave. */
export interface ConstantPlan {
  /** In a multimap, it counts the pairs. */
  readonly size: number;
  readonly rows: LiteralRows | ColumnRows | ImageRows;
  /** Present in a plan that is to be verified. */
  readonly entries?: Entries;
}

export interface PerfectHash {
  readonly seed: number;
  /** For text keys that a few characters tell apart: their positions, negative from the end. */
  readonly sampling?: {
    readonly positions: readonly number[];
    readonly shortest: number;
    readonly longest: number;
  };
  /** One for each group of hashes. Its length, like that of `slots`, is a power of two. */
  readonly multipliers: readonly number[];
  /** The entry in each slot, where the number of entries stands for none. */
  readonly slots: readonly number[];
}

export type ContainerPlan = ArrayPlan | TablePlan;
