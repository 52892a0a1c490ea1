import { Trigrams, VertexIds, Visited, type Voxel, WordIds } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { afterWarmUp } from "../harness/timing.ts";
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

function searchWithMonocon(): number {
  const visited = new Visited();
  return explore((cell) => visited.tryAdd(cell));
}

function searchNatively(): number {
  const visited = new Set<string>();
  return explore(({ x, y, z }) => visited.size < visited.add(`${x},${y},${z}`).size);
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
  for (let at = 0; at < indexes.length; at++)
    indexes[at] = idOf(soup[at * 3] ?? 0, soup[at * 3 + 1] ?? 0, soup[at * 3 + 2] ?? 0);
  return indexes.reduce((sum, id) => (sum + id) | 0, 0);
}

function weldWithMonocon(soup: Float32Array): number {
  const ids = new VertexIds();
  return weld(soup, (x, y, z) => ids.getOrInsert({ x, y, z }, ids.size));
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
    const third = ids.getOrInsert(words[at] ?? "", ids.size);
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

function program<Input>(
  name: string,
  title: string,
  prepare: () => Input,
  ours: (input: Input) => number,
  native: (input: Input) => number,
): Suite {
  const timed =
    (run: (input: Input) => number): Contender =>
    () => {
      const input = prepare();
      return afterWarmUp((watch) => watch.time("whole run", 1e6, () => run(input)), 2);
    };
  return {
    name,
    title,
    unit: "ms",
    cases: [0],
    contenders: { [OURS]: timed(ours), "joined strings": timed(native) },
    comparisons: [versus("joined strings")],
  };
}

export const suites: Suite[] = [
  program(
    "program-search",
    "Breadth-first search of a 3-D grid",
    () => undefined,
    searchWithMonocon,
    searchNatively,
  ),
  program(
    "program-mesh",
    "Vertex de-duplication of a mesh",
    triangleSoup,
    weldWithMonocon,
    weldNatively,
  ),
  program(
    "program-trigrams",
    "Counting the word trigrams of real text",
    realWords,
    countWithMonocon,
    countNatively,
  ),
];
