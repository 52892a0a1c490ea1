import { Voxels } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { permute } from "../workloads/random.ts";
import { joinedAt, voxelAt, voxelKeys } from "./structs.ts";

const saving =
  <Key, Table extends Map<Key, number>>(
    table: () => Table,
    keyAt: (keys: Int32Array, at: number) => Key,
    save: (table: Table) => Uint8Array,
    load: (bytes: Uint8Array) => Table,
  ): Contender =>
  (size) => {
    const keys = voxelKeys(
      Int32Array.from({ length: size }, (_, at) => permute(at, 24)),
      24,
    );
    const original = table();
    for (let at = 0; at < size; at++) original.set(keyAt(keys, at), at);
    return (watch) => {
      let bytes: Uint8Array;
      watch.time("save", 1e6, () => ((bytes = save(original)), 0));
      watch.time("load", 1e6, () => load(bytes).get(keyAt(keys, size - 1)) ?? -1);
    };
  };

export const suites: Suite[] = [
  {
    name: "snapshot",
    title: "Snapshot of 1M struct-keyed entries",
    unit: "ms",
    cases: [1_000_000],
    contenders: {
      [OURS]: saving(
        () => new Voxels(),
        voxelAt,
        (table) => table.toBytes(),
        (bytes) => Voxels.fromBytes(bytes),
      ),
      "JSON through a `Map`": saving(
        () => new Map<string, number>(),
        joinedAt,
        (table) => Buffer.from(JSON.stringify([...table])),
        (bytes) => new Map(JSON.parse(new TextDecoder().decode(bytes)) as [string, number][]),
      ),
    },
    comparisons: [versus("JSON through a `Map`")],
  },
];
