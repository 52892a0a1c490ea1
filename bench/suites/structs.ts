import { HashMap as EsfxMap } from "@esfx/collections-hashmap";
import { HashMap as ThingMap } from "@thi.ng/associative";
import { type Voxel, Voxels } from "../generated/containers.ts";
import { type Contender, MEMORY_SIZES, OURS, SIZES, type Suite, versus } from "../harness/suite.ts";
import { asMap, footprint, fourOperations, type Usage } from "../workloads/table.ts";

/** Random cells of a cube for each table, as x, y and z in turn. */
export function voxelKeys(ids: Int32Array, bits: number): Int32Array {
  const side = bits / 3;
  const keys = new Int32Array(ids.length * 3);
  ids.forEach((id, at) => {
    keys[at * 3] = id >> (side * 2);
    keys[at * 3 + 1] = (id >> side) & (2 ** side - 1);
    keys[at * 3 + 2] = id & (2 ** side - 1);
  });
  return keys;
}

const x = (keys: Int32Array, at: number): number => keys[at * 3] ?? 0;
const y = (keys: Int32Array, at: number): number => keys[at * 3 + 1] ?? 0;
const z = (keys: Int32Array, at: number): number => keys[at * 3 + 2] ?? 0;

export const voxelAt = (keys: Int32Array, at: number): Voxel => ({
  x: x(keys, at),
  y: y(keys, at),
  z: z(keys, at),
});
export const joinedAt = (keys: Int32Array, at: number): string =>
  `${x(keys, at)},${y(keys, at)},${z(keys, at)}`;

const nested: Usage<Int32Array, Map<number, Map<number, Map<number, number>>>> = {
  create: () => new Map(),
  set(table, keys, at, value) {
    let plane = table.get(x(keys, at));
    if (plane === undefined) table.set(x(keys, at), (plane = new Map()));
    let row = plane.get(y(keys, at));
    if (row === undefined) plane.set(y(keys, at), (row = new Map()));
    row.set(z(keys, at), value);
  },
  get: (table, keys, at) => table.get(x(keys, at))?.get(y(keys, at))?.get(z(keys, at)),
  delete: (table, keys, at) =>
    table.get(x(keys, at))?.get(y(keys, at))?.delete(z(keys, at)) ?? false,
};

function hash(voxel: Voxel): number {
  const sum =
    Math.imul(voxel.x, 0x9e3779b1) +
    Math.imul(voxel.y, 0x85ebca6b) +
    Math.imul(voxel.z, 0xc2b2ae35);
  return (sum ^ (sum >>> 15)) & 0x3fffffff;
}

const equals = (left: Voxel, right: Voxel): boolean =>
  left.x === right.x && left.y === right.y && left.z === right.z;

const natives = (workload: typeof footprint): Record<string, Contender> => ({
  [OURS]: workload(
    voxelKeys,
    asMap(() => new Voxels(), voxelAt),
  ),
  "joined strings": workload(
    voxelKeys,
    asMap(() => new Map<string, number>(), joinedAt),
  ),
  "nested `Map`s": workload(voxelKeys, nested),
  "a packed number": workload(
    (ids) => ids,
    asMap(
      () => new Map<number, number>(),
      (ids: Int32Array, at) => ids[at] ?? 0,
    ),
  ),
});

export const suites: Suite[] = [
  {
    name: "struct",
    title: "3×`i32` struct key",
    unit: "ns",
    cases: SIZES,
    portable: true,
    contenders: natives(fourOperations),
    comparisons: [versus("joined strings"), versus("nested `Map`s"), versus("a packed number")],
  },
  {
    name: "libraries",
    title: "3×`i32` struct key",
    unit: "ns",
    cases: SIZES,
    contenders: {
      [OURS]: fourOperations(
        voxelKeys,
        asMap(() => new Voxels(), voxelAt),
      ),
      "@thi.ng": fourOperations(
        voxelKeys,
        asMap(() => new ThingMap<Voxel, number>(null, { hash, equiv: equals }), voxelAt),
      ),
      "@esfx": fourOperations(
        voxelKeys,
        asMap(() => new EsfxMap<Voxel, number>({ hash, equals }), voxelAt),
      ),
    },
    comparisons: [{ ours: OURS, against: ["@thi.ng", "@esfx"] }],
  },
  {
    name: "memory-structs",
    title: "Memory of the struct key",
    unit: "B a table",
    cases: MEMORY_SIZES,
    coldRounds: 3,
    contenders: natives(footprint),
    comparisons: [versus("joined strings"), versus("a packed number")],
  },
];
