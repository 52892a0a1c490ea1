import { type Code, code, join, nothing, nth } from "../code/code.ts";
import { type Parameters, runtime } from "../code/declarations.ts";
import { THIS } from "../code/members.ts";
import { literal } from "../code/text.ts";
import { type KeyHash, keyHash } from "../elements/hashes/index.ts";
import { findType, hasFreeProperties } from "../plan/queries.ts";
import { counted, partParameters, partsOf, probeParameters } from "../shape/parts.ts";
import type { Cell, Lane, Parts, Seeding } from "../shape/index.ts";
import { at } from "../elements/types/leaf.ts";
import type { CoreSpec, Entry, WritableEntry, WritableLookup } from "./core.ts";
import { interleavedRows, type Owner, prefixed, type Rows } from "./rows.ts";

/** What the cores that keep entries in numbered rows have in common. */
export interface RowTable extends CoreSpec {
  readonly rows: Rows;
  readonly isCut: boolean;
  readonly seeding: Seeding;
  readonly keyHash: KeyHash;
  readonly keyParts: Parts;
  readonly findParameters: Parameters;
  /** The key and the value. */
  readonly entryParameters: Parameters;
  keyCells(owner: Owner, row: Code): Cell[];
  /** Starts an `insert`: makes its own what the key's parameters borrow from the caller. */
  readonly ownKey: Code;
  /** Writes those parameters to the row. */
  storeParameters(row: Code): Code;
  /** The cell of one of the core's own lanes. */
  own(lane: string, owner: Code, row: Code): Code;
  entry(owner: Code, row: Code): Omit<WritableEntry, "remove"> & Pick<WritableLookup, "setKey">;
}

export interface RowOptions {
  readonly seeding: Seeding;
  readonly isCut: boolean;
  /** What the core keeps in each row for itself. */
  readonly ownLanes: readonly Lane[];
}

export const wordLane = (suffix: string): Lane => ({ suffix, kind: "i32", width: 1 });

/** A property's getter may have given the copy other values than the lookup saw, so such a copy is sought again. */
function ownKey({ name, key, keyType }: CoreSpec): Code {
  const parts = partsOf(key, "key");
  if (!key.parts.some(({ copy }) => copy)) return nothing;
  return code`
    ${key.parts.map(({ copy }, at) => copy && code`${nth(parts, at)} = ${copy}(${nth(parts, at)});`)}
    ${
      findType(keyType, hasFreeProperties) &&
      code`
      miss = this.find(${join(counted(key, parts))});
      if (miss >= 0) throw ${runtime("api/errors", "changedWhileRead")}(${literal(`${name}: the key`)});`
    }`;
}

export function rowTable(spec: CoreSpec, { seeding, isCut, ownLanes }: RowOptions): RowTable {
  const { keyType, key, value } = spec;
  const rows = interleavedRows(
    [...prefixed("key", key.lanes), ...prefixed("value", value?.lanes ?? []), ...ownLanes],
    isCut,
  );
  const valueEnd = key.lanes.length + (value?.lanes.length ?? 0);
  const keyCells = (owner: Owner, row: Code): Cell[] =>
    rows.cells(owner, row).slice(0, key.lanes.length);
  const valueCells = (owner: Code, row: Code): Cell[] =>
    rows.cells(owner, row).slice(key.lanes.length, valueEnd);
  return {
    ...spec,
    rows,
    isCut,
    seeding,
    keyHash: keyHash(key, keyType, seeding),
    keyParts: partsOf(key, "key"),
    findParameters: probeParameters(key, "key"),
    entryParameters: {
      ...partParameters(key, "key"),
      ...(value && partParameters(value, "value")),
    },
    keyCells,
    ownKey: ownKey(spec),
    storeParameters: (row) => code`
      ${key.store(keyCells(THIS, row), partsOf(key, "key"))}
      ${value?.store(valueCells(THIS, row), partsOf(value, "value"))}`,
    own: (lane, owner, row) =>
      at(
        nth(rows.cells(owner, row), valueEnd + ownLanes.findIndex(({ suffix }) => suffix === lane)),
      ),
    entry: (owner, row) => ({
      ...entryOf(spec, key.load(keyCells(owner, row)), value?.load(valueCells(owner, row)) ?? []),
      setKey: (parts) => key.store(keyCells(owner, row), parts),
      setValue: (parts) => value?.store(valueCells(owner, row), parts) ?? nothing,
    }),
  };
}

export const entryOf = (
  spec: Pick<CoreSpec, "key" | "value">,
  key: Parts,
  value: Parts,
): Entry => ({
  key,
  value,
  readKey: spec.key.build(key, "hand out"),
  readValue: spec.value?.build(value, "hand out") ?? nothing,
});
