import { Voxels } from "../generated/containers.ts";
import { type Contender, OURS, type Suite } from "../harness/suite.ts";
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

/** The count, the values, and then the keys as lines of text. */
function toLines(table: Map<string, number>): Uint8Array {
  const numbers = new Int32Array([table.size, ...table.values()]);
  const keys = Buffer.from([...table.keys()].join("\n"), "latin1");
  return Buffer.concat([new Uint8Array(numbers.buffer), keys]);
}

function fromLines({ buffer, byteOffset, length }: Uint8Array): Map<string, number> {
  const bytes = Buffer.from(buffer, byteOffset, length);
  const [size, table] = [bytes.readInt32LE(), new Map<string, number>()];
  const keys = bytes.toString("latin1", 4 + size * 4).split("\n");
  for (let at = 0; at < size; at++) table.set(keys[at] ?? "", bytes.readInt32LE(4 + at * 4));
  return table;
}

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
      "lines through a `Map`": saving(
        () => new Map<string, number>(),
        joinedAt,
        toLines,
        fromLines,
      ),
    },
    comparisons: [
      {
        ours: OURS,
        against: ["JSON through a `Map`", "lines through a `Map`"],
        called: "a `Map` of joined strings, saved as text",
      },
    ],
  },
];
