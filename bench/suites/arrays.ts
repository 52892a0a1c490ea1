import { Bodies, Numbers, type Voxel, VoxelList } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";

type Columns = Bodies["columns"];

function step({ x, y, vx, vy }: Columns): number {
  for (let at = 0; at < x.length; at++) {
    x[at] = (x[at] ?? 0) + (vx[at] ?? 0) * 0.5;
    y[at] = (y[at] ?? 0) + (vy[at] ?? 0) * 0.5;
  }
  return (x[7] ?? 0) + (y[x.length - 1] ?? 0);
}

const moving =
  (create: (size: number) => { readonly columns: Columns }): Contender =>
  (size) => {
    const bodies = create(size);
    bodies.columns.vx.fill(2);
    bodies.columns.vy.fill(4);
    return (watch) => watch.time("update", size, () => step(bodies.columns));
  };

const handWritten = (size: number): { columns: Columns } => ({
  columns: {
    x: new Float64Array(size),
    y: new Float64Array(size),
    vx: new Float64Array(size),
    vy: new Float64Array(size),
  },
});

const accessing =
  <Target>(
    create: (size: number) => Target,
    get: (array: Target, at: number) => number,
    set: (array: Target, at: number, value: number) => unknown,
  ): Contender =>
  (size) => {
    const places = Int32Array.from({ length: size }, (_, at) => scramble(at) & (size - 1));
    const prefixSums = (array: Target): number => {
      for (let at = 1; at < size; at++)
        set(array, at, (get(array, at) + get(array, at - 1) + at) | 0);
      return get(array, size - 1);
    };
    const histogram = (array: Target): number => {
      for (let at = 0; at < size; at++) {
        const place = places[at] ?? 0;
        set(array, place, (get(array, place) + 1) | 0);
      }
      return get(array, 0);
    };
    const array = create(size);
    return (watch) => {
      watch.time("in order", size, () => prefixSums(array));
      watch.time("at random", size, () => histogram(array));
    };
  };

const byFields = (left: Voxel, right: Voxel): number =>
  left.x - right.x || left.y - right.y || left.z - right.z;

function searchSorted(voxels: readonly Voxel[], sought: Voxel): number {
  let [low, high] = [0, voxels.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (byFields(voxels[middle] as Voxel, sought) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Sortable {
  sort(): void;
  search(voxel: Voxel): number;
  indexOf(voxel: Voxel): number;
}

const ordering =
  (isSorting: boolean, create: (voxels: Voxel[]) => Sortable): Contender =>
  (size) => {
    const voxelOf = (at: number): Voxel => ({
      x: scramble(at) & 255,
      y: scramble(~at) & 255,
      z: at,
    });
    const sumOver = (count: number, look: (voxel: Voxel) => number): number => {
      let sum = 0;
      for (let at = 0; at < count; at++) sum = (sum + look(voxelOf(at))) | 0;
      return sum;
    };
    return (watch) => {
      const list = create(Array.from({ length: size }, (_, at) => voxelOf(at)));
      if (isSorting) return watch.time("sort", size, () => (list.sort(), list.search(voxelOf(0))));
      list.sort();
      watch.time("binary search", size, () => sumOver(size, list.search));
      watch.time("linear search", 100 * size, () => sumOver(100, list.indexOf));
    };
  };

const orderings = (
  isSorting: boolean,
): Pick<Suite, "unit" | "cases" | "contenders" | "comparisons"> => ({
  unit: "ns an element",
  cases: [120_000],
  contenders: {
    [OURS]: ordering(isSorting, (voxels) => {
      const list = new VoxelList(voxels);
      return {
        sort: () => list.sort(),
        search: (voxel) => list.binarySearch(voxel),
        indexOf: (voxel) => list.indexOf(voxel),
      };
    }),
    "an array of objects": ordering(isSorting, (voxels) => ({
      sort: () => voxels.sort(byFields),
      search: (voxel) => searchSorted(voxels, voxel),
      indexOf: ({ x, y, z }) =>
        voxels.findIndex((voxel) => voxel.x === x && voxel.y === y && voxel.z === z),
    })),
  },
  comparisons: [versus("an array of objects")],
});

export const suites: Suite[] = [
  {
    name: "array-columns",
    title: "1M structs through `columns`",
    unit: "ns",
    cases: [Bodies.size],
    contenders: { [OURS]: moving(() => new Bodies()), "typed arrays": moving(handWritten) },
    comparisons: [versus("typed arrays")],
  },
  {
    name: "array-access",
    title: "Numeric array through `get` and `set`",
    unit: "ns",
    cases: [Numbers.size],
    contenders: {
      [OURS]: accessing(
        () => new Numbers(),
        (array, at) => array.get(at),
        (array, at, value) => array.set(at, value),
      ),
      "a typed array": accessing(
        (size) => new Int32Array(size),
        (array, at) => array[at] as number,
        (array, at, value) => (array[at] = value),
      ),
    },
    comparisons: [versus("a typed array")],
  },
  { name: "array-sort", title: "`sort` of 120,000 structs", portable: true, ...orderings(true) },
  { name: "array-search", title: "Searching them", ...orderings(false) },
];
