import { type Code, code, join, nothing } from "../code/code.ts";
import type { Parameters } from "../code/declarations.ts";
import { NUMBER } from "../code/members.ts";
import { identifier, literal } from "../code/text.ts";
import { type KeyHash, keyHash } from "../hashes/index.ts";
import { counted, matchStored, partParameters, partsOf, probeParameters } from "../parts.ts";
import { countedChildrenOf, findType, hasUserIdentity, isVariableWidth } from "../plan-queries.ts";
import type { TypePlan } from "../plan.ts";
import type { Cell, Lane, Parts, Seeding } from "../shape.ts";
import { at } from "../types/leaf.ts";
import type { Core, CoreSpec, Entry, Probe } from "./core.ts";
import { interleavedRows, type Owner, prefixed, type Rows } from "./rows.ts";

/** What the cores that keep entries in numbered rows have in common. */
export interface RowTable extends CoreSpec {
  readonly rows: Rows;
  readonly hashed: boolean;
  readonly keyHash: KeyHash;
  readonly findParameters: Parameters;
  readonly insertParameters: Parameters;
  /** Whether the row holds the key that is in the parameters. */
  holdsKey(row: Code): Code;
  /** Writes the parameters of `insert` to the row. */
  storeParameters(row: Code): Code;
  ownCells(owner: Owner, row: Code): Cell[];
  hashAt(owner: Owner, row: Code): Code;
  entry(owner: Code, row: Code): Entry & Pick<Probe, "setKey">;
}

/** Thirty bits, so that a hash is a small integer on every engine. */
const HASH_MASK = code`0x3fffffff`;

/** Whether to keep each key's hash. It spares the time, and growing then runs no user code. */
const isCostly = (key: TypePlan): boolean =>
  findType(
    key,
    (type) =>
      isVariableWidth(type) ||
      hasUserIdentity(type) ||
      type.kind === "string" ||
      (type.kind === "bytes" && (type.length ?? 0) > 32) ||
      (type.kind === "array" && !type.unrolled) ||
      (type.hash !== undefined && type.hash.kind !== "auto" && type.hash.kind !== "identity"),
    countedChildrenOf,
  ) !== undefined;

export interface RowOptions {
  readonly seeding: Seeding;
  /** Whether `find` and `insert` take the hash, which a row then keeps if it is costly. */
  readonly hashed: boolean;
  /** What the core keeps in each row for itself. */
  readonly ownLanes?: readonly Lane[];
}

export function rowTable(spec: CoreSpec, { seeding, hashed, ownLanes = [] }: RowOptions): RowTable {
  const { key, value } = spec;
  const hash = keyHash(key, spec.keyType, seeding);
  const keepsHash = hashed && isCostly(spec.keyType);
  const hashLanes: Lane[] = keepsHash ? [{ suffix: "hash", kind: "i32", width: 1 }] : [];
  const rows = interleavedRows([
    ...prefixed("key", key.lanes),
    ...prefixed("value", value?.lanes ?? []),
    ...ownLanes,
    ...hashLanes,
  ]);
  const valueEnd = key.lanes.length + (value?.lanes.length ?? 0);
  const keyCells = (owner: Owner, row: Code): Cell[] =>
    rows.cells(owner, row).slice(0, key.lanes.length);
  const valueCells = (owner: Owner, row: Code): Cell[] =>
    rows.cells(owner, row).slice(key.lanes.length, valueEnd);
  const keptHash = (owner: Owner, row: Code): Code | undefined =>
    rows
      .cells(owner, row)
      .slice(valueEnd + ownLanes.length)
      .map(at)[0];
  const hashParameter: Parameters = hashed ? { hash: NUMBER } : {};
  const self = code`this`;
  return {
    ...spec,
    rows,
    hashed,
    keyHash: hash,
    findParameters: { ...hashParameter, ...probeParameters(key, "key") },
    insertParameters: {
      ...hashParameter,
      ...partParameters(key, "key"),
      ...(value && partParameters(value, "value")),
    },
    holdsKey: (row) => matchStored(key, keyCells(self, row), partsOf(key, "key")),
    storeParameters: (row) => code`
      ${key.store(keyCells(self, row), partsOf(key, "key"))}
      ${value?.store(valueCells(self, row), partsOf(value, "value"))}
      ${keepsHash && code`${keptHash(self, row)} = hash;`}`,
    ownCells: (owner, row) => rows.cells(owner, row).slice(valueEnd),
    hashAt: (owner, row) =>
      keepsHash
        ? code`(${keptHash(owner, row)} ?? 0)`
        : code`(${hash.spread(key.load(keyCells(owner, row)))} & ${HASH_MASK})`,
    entry: (owner, row) => ({
      key: key.load(keyCells(owner, row)),
      value: value?.load(valueCells(owner, row)) ?? [],
      setKey: (parts) => key.store(keyCells(owner, row), parts),
      setValue: (parts) => value?.store(valueCells(owner, row), parts) ?? nothing,
    }),
  };
}

/**
 * The code that uses a class with `find`, `insert` and `remove`, and a walk with `entry` and
 * `isOnEntry()`. With `removeNeedsHash`, `remove` takes the hash before the entry.
 */
export function rowAccess(
  spec: RowTable,
  removeNeedsHash: boolean,
): Pick<Core, "keyHash" | "prepare" | "probe" | "at"> {
  const hash = spec.hashed && code`hash`;
  return {
    keyHash: spec.keyHash,
    prepare: (_, key) =>
      spec.hashed ? code`const hash = ${spec.keyHash.spread(key)} & ${HASH_MASK};` : nothing,
    probe(table, key, body, name = "entry") {
      const id = identifier(name);
      return code`
        const ${id} = ${table}.find(${join([hash, ...counted(spec.key, key)])});
        ${body({
          ...spec.entry(table, id),
          hit: code`${id} >= 0`,
          miss: code`${id} < 0`,
          remove: code`${table}.remove(${join([removeNeedsHash && hash, id])});`,
          insert: (value: Parts = []) => code`${table}.insert(${join([hash, ...key, ...value])});`,
        })}`;
    },
    at(walk) {
      const table = code`${walk}.table`;
      const entry = code`${walk}.entry`;
      return {
        ...spec.entry(table, entry),
        check: code`if (!${walk}.isOnEntry()) ${noCurrentEntry(spec.name)}`,
        remove: code`${table}.remove(${join([removeNeedsHash && spec.hashAt(table, entry), entry])});`,
      };
    },
  };
}

export const refuseFull = ({ name, capacity }: Pick<CoreSpec, "name" | "capacity">): Code =>
  code`throw new RangeError(${literal(`${name} is full: its size is ${capacity}`)});`;

export const noCurrentEntry = (name: string): Code =>
  code`throw new RangeError(${literal(`${name}: the cursor is on no entry`)});`;
