import {
  Frontier,
  Reached,
  Trigrams,
  VertexIds,
  Visited,
  type Voxel,
  WordIds,
} from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";
import { realWords } from "../workloads/text.ts";

const RADIUS = 40;
const STEPS = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
] as const;

/** A cube of which a quarter is rock. */
const isOpen = ({ x, y, z }: Voxel): boolean =>
  Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= RADIUS &&
  (scramble(x + y * 257 + z * 66049) & 3) !== 3;

function explore(isNew: (cell: Voxel) => boolean): number {
  const queue = [{ x: 0, y: 0, z: 0 }].filter(isNew);
  for (const { x, y, z } of queue) {
    for (const step of STEPS) {
      const next = { x: x + step[0], y: y + step[1], z: z + step[2] };
      if (isOpen(next) && isNew(next)) queue.push(next);
    }
  }
  return queue.length;
}

function searchWithHashes(): number {
  const visited = new Visited();
  return explore((cell) => visited.tryAdd(cell));
}

function searchFlat(): number {
  const [visited, queue] = [
    new Reached([{ x: 0, y: 0, z: 0 }]),
    new Frontier([{ x: 0, y: 0, z: 0 }]),
  ];
  for (let at = 0; at < queue.length; at++) {
    const { x, y, z } = queue.get(at);
    for (const step of STEPS) {
      const next = { x: x + step[0], y: y + step[1], z: z + step[2] };
      if (isOpen(next) && visited.tryAdd(next)) queue.push(next);
    }
  }
  return queue.length;
}

function searchNatively(): number {
  const visited = new Set<string>();
  return explore(({ x, y, z }) => visited.size < visited.add(`${x},${y},${z}`).size);
}

/** A byte for each cell of the cube. */
function cube(): (x: number, y: number, z: number) => boolean {
  const side = RADIUS * 2 + 1;
  const cells = new Uint8Array(side ** 3);
  return (x, y, z) => {
    const at = ((x + RADIUS) * side + y + RADIUS) * side + z + RADIUS;
    if (cells[at] === 1) return false;
    cells[at] = 1;
    return true;
  };
}

function searchInCube(): number {
  const isNew = cube();
  return explore(({ x, y, z }) => isNew(x, y, z));
}

/** All contenders keep their stack in the same typed array, so that the set is all that differs. */
function flood(stack: Int32Array, isNew: (x: number, y: number, z: number) => boolean): number {
  let count = 0;
  stack.fill(0, 0, 3);
  for (let top = isNew(0, 0, 0) ? 3 : 0; top > 0; count++) {
    top -= 3;
    const [fromX, fromY, fromZ] = [stack[top] ?? 0, stack[top + 1] ?? 0, stack[top + 2] ?? 0];
    for (let side = 0; side < 6; side++) {
      const step = (side & 1) * 2 - 1;
      const x = side >> 1 === 0 ? fromX + step : fromX;
      const y = side >> 1 === 1 ? fromY + step : fromY;
      const z = side >> 1 === 2 ? fromZ + step : fromZ;
      if (Math.abs(x) > RADIUS || Math.abs(y) > RADIUS || Math.abs(z) > RADIUS || !isNew(x, y, z))
        continue;
      stack[top++] = x;
      stack[top++] = y;
      stack[top++] = z;
    }
  }
  return count;
}

function floodWithMonocon(stack: Int32Array): number {
  const reached = new Reached();
  return flood(stack, (x, y, z) => reached.tryAdd({ x, y, z }));
}

function floodNatively(stack: Int32Array): number {
  const reached = new Set<string>();
  return flood(stack, (x, y, z) => reached.size < reached.add(`${x},${y},${z}`).size);
}

/** A torus as unindexed triangles, as an STL file has it: each vertex comes six times. */
function triangleSoup(): Float32Array {
  const side = 400;
  const corners = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 0],
    [1, 1],
    [0, 1],
  ] as const;
  const soup = new Float32Array(side * side * 18);
  let at = 0;
  for (let quad = 0; quad < side * side; quad++) {
    for (const [du, dv] of corners) {
      const [u = 0, v = 0] = [Math.floor(quad / side) + du, (quad % side) + dv].map(
        (step) => ((step % side) / side) * 2 * Math.PI,
      );
      soup.set([(2 + Math.cos(v)) * Math.cos(u), (2 + Math.cos(v)) * Math.sin(u), Math.sin(v)], at);
      at += 3;
    }
  }
  return soup;
}

function weld(soup: Float32Array, idOf: (x: number, y: number, z: number) => number): number {
  const indexes = new Uint32Array(soup.length / 3);
  let sum = 0;
  for (let at = 0; at < indexes.length; at++) {
    const id = idOf(soup[at * 3] ?? 0, soup[at * 3 + 1] ?? 0, soup[at * 3 + 2] ?? 0);
    indexes[at] = id;
    sum = (sum + id) | 0;
  }
  return sum + (indexes.at(-1) ?? 0);
}

function weldWithMonocon(soup: Float32Array): number {
  const ids = new VertexIds();
  return weld(soup, (x, y, z) => ids.intern({ x, y, z }));
}

function weldNatively(soup: Float32Array): number {
  const ids = new Map<string, number>();
  return weld(soup, (x, y, z) => {
    const key = `${x},${y},${z}`;
    let id = ids.get(key);
    if (id === undefined) ids.set(key, (id = ids.size));
    return id;
  });
}

function countWithMonocon(words: readonly string[]): number {
  const [ids, counts] = [new WordIds(), new Trigrams()];
  let [first, second, most] = [0, 0, 0];
  for (let at = 0; at < words.length; at++) {
    const third = ids.intern(words[at] ?? "");
    if (at >= 2) most = Math.max(most, counts.addTo([first, second, third], 1));
    first = second;
    second = third;
  }
  return counts.size + most;
}

function countNatively(words: readonly string[]): number {
  const counts = new Map<string, number>();
  let most = 0;
  for (let at = 2; at < words.length; at++) {
    const key = `${words[at - 2]} ${words[at - 1]} ${words[at]}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    most = Math.max(most, count);
  }
  return counts.size + most;
}

/** Numbers the words, and packs three such numbers into a float. */
function countPacked(words: readonly string[]): number {
  const [ids, counts] = [new Map<string, number>(), new Map<number, number>()];
  let [first, second, most] = [0, 0, 0];
  for (let at = 0; at < words.length; at++) {
    let third = ids.get(words[at] ?? "");
    if (third === undefined) ids.set(words[at] ?? "", (third = ids.size));
    if (at >= 2) {
      const key = (first * 2 ** 17 + second) * 2 ** 17 + third;
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      most = Math.max(most, count);
    }
    first = second;
    second = third;
  }
  return counts.size + most;
}

const JOINED = "joined strings";

/** `ours` is keyed by what follows the name in a report. */
function program<Input>(
  name: string,
  title: string,
  prepare: () => Input,
  ours: Readonly<Record<string, (input: Input) => number>>,
  natives: Readonly<Record<string, (input: Input) => number>>,
): Suite {
  const timed =
    (run: (input: Input) => number): Contender =>
    () => {
      const input = prepare();
      return (watch) => watch.time("whole run", 1e6, () => run(input));
    };
  const contenders = Object.entries(ours).map(
    ([suffix, run]) => [OURS + suffix, timed(run)] as const,
  );
  return {
    name,
    title,
    unit: "ms",
    cases: [0],
    portable: true,
    contenders: Object.fromEntries([
      ...contenders,
      ...Object.entries(natives).map(([native, run]) => [native, timed(run)] as const),
    ]),
    comparisons: contenders.flatMap(([contender]) =>
      Object.keys(natives).map((native) => versus(native, contender)),
    ),
  };
}

export const suites: Suite[] = [
  program(
    "program-flood",
    "Flood fill of a cube of side 81, into a bit set",
    () => new Int32Array((RADIUS * 2 + 1) ** 3 * 3),
    { "": floodWithMonocon },
    { [JOINED]: floodNatively, "a typed array": (stack) => flood(stack, cube()) },
  ),
  program(
    "program-search",
    "Search of a 3-D grid",
    () => undefined,
    { ", flat and direct": searchFlat, ", hashed": searchWithHashes },
    { [JOINED]: searchNatively, "a typed array": searchInCube },
  ),
  program(
    "program-mesh",
    "Welding a mesh's vertices with an interner",
    triangleSoup,
    { "": weldWithMonocon },
    { [JOINED]: weldNatively },
  ),
  program(
    "program-trigrams",
    "Counting the word trigrams of real text",
    realWords,
    { "": countWithMonocon },
    { [JOINED]: countNatively, "a packed number": countPacked },
  ),
];
