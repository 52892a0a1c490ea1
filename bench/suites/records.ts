import { LabelCounts, QueryCounts } from "../generated/records.ts";
import { type Contender, OURS, spread, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";

const CALLS = 100_000;

const METHODS = ["GET", "POST", "PUT", "DELETE"];
const STATUSES = ["200", "201", "304", "404", "500"];
const REGIONS = ["eu-west-1", "us-east-2", "ap-south-1"];
const named = (stem: string): string[] =>
  Array.from({ length: 1000 }, (_, at) => stem + (scramble(at) >>> 8).toString(36));
const ROUTES = named("/api/v1/things/");
const OWNERS = named("user-");

const pick = (texts: readonly string[], at: number): string => texts[at % texts.length] ?? "";

type Labels = Record<string, string>;

/** Three, four or five labels. */
function labelsOf(id: number): Labels {
  const method = pick(METHODS, id);
  const status = pick(STATUSES, id >> 2);
  const route = pick(ROUTES, (id / 20) | 0);
  if (id % 3 === 0) return { method, route, status };
  const region = pick(REGIONS, id >> 1);
  return id % 3 === 1
    ? { method, route, status, region }
    : { method, route, status, region, cache: id & 8 ? "hit" : "miss" };
}

type Query = [string, { page: number; filter: { owner: string; done: boolean }; sort?: string[] }];

function queryOf(id: number): Query {
  const [page, filter] = [id % 20, { owner: pick(OWNERS, (id / 20) | 0), done: id % 3 === 0 }];
  return id % 2 === 0
    ? ["todos", { page, filter }]
    : ["issues", { page, filter, sort: ["due", "title"] }];
}

function sortedPairs(labels: Labels): string {
  let text = "";
  for (const name of Object.keys(labels).sort()) text += `${name}:${labels[name]},`;
  return text;
}

/** As TanStack Query hashes its keys. */
const withReplacer = (query: unknown): string =>
  JSON.stringify(query, (_, value: unknown) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const sorted: Record<string, unknown> = {};
    for (const name of Object.keys(value).sort()) sorted[name] = (value as typeof sorted)[name];
    return sorted;
  });

/** As the packages for a stable `stringify` do it. */
function byRecursion(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  let text = "";
  if (Array.isArray(value)) {
    for (const item of value) text += `${byRecursion(item)},`;
    return `[${text}]`;
  }
  for (const name of Object.keys(value).sort())
    text += `${JSON.stringify(name)}:${byRecursion((value as Record<string, unknown>)[name])},`;
  return `{${text}}`;
}

/** These two know the fields, as a program does whose keys have a few fixed ones. */
const labelsInTemplate = ({ method, route, status, region = "", cache = "" }: Labels): string =>
  `${method}|${route}|${status}|${region}|${cache}`;

const queryInTemplate = ([name, { page, filter, sort }]: Query): string =>
  `${name}|${page}|${filter.owner}|${filter.done}|${sort?.join() ?? ""}`;

interface Counts<Key> {
  readonly size: number;
  addTo(key: Key, delta: number): number;
}

/** A count in an object of its own needs one lookup, where `get` and `set` need two. */
class TextCounts<Key> implements Counts<Key> {
  readonly #cells = new Map<string, { count: number }>();
  readonly #textOf: (key: Key) => string;

  constructor(textOf: (key: Key) => string) {
    this.#textOf = textOf;
  }

  get size(): number {
    return this.#cells.size;
  }

  addTo(key: Key, delta: number): number {
    const text = this.#textOf(key);
    const cell = this.#cells.get(text);
    if (cell) return (cell.count += delta);
    this.#cells.set(text, { count: delta });
    return delta;
  }
}

/** Each round fills a new table, so with the most keys one call in five inserts. */
const counting =
  <Key>(keyOf: (id: number) => Key, create: () => Counts<Key>): Contender =>
  (distinct) =>
  (watch) =>
    watch.time("count", CALLS, () => {
      const counts = create();
      let sum = 0;
      for (let call = 0; call < CALLS; call++)
        sum += counts.addTo(keyOf((scramble(call) >>> 1) % distinct), 1);
      return sum + counts.size;
    });

const SORTED = [
  "`JSON.stringify` with a sorting replacer",
  "a sorting `stringify` by hand",
] as const;
const UNSORTED = "plain `JSON.stringify`";
const TEMPLATE = "a template string of the known fields";
const stringify = (key: unknown): string => JSON.stringify(key);

const common = { unit: "ns", cases: spread(40, 20_000, 5), portable: true };

export const suites: Suite[] = [
  {
    ...common,
    name: "records-labels",
    title: "Counting under a record of three to five labels",
    contenders: {
      [OURS]: counting(labelsOf, () => new LabelCounts()),
      "sorted, joined pairs": counting(labelsOf, () => new TextCounts(sortedPairs)),
      [UNSORTED]: counting(labelsOf, () => new TextCounts(stringify)),
      [TEMPLATE]: counting(labelsOf, () => new TextCounts(labelsInTemplate)),
    },
    comparisons: [versus("sorted, joined pairs"), versus(UNSORTED), versus(TEMPLATE)],
  },
  {
    ...common,
    name: "records-queries",
    title: "Counting under a nested query, as `json`",
    contenders: {
      [OURS]: counting<Query>(queryOf, () => new QueryCounts()),
      [SORTED[0]]: counting(queryOf, () => new TextCounts(withReplacer)),
      [SORTED[1]]: counting(queryOf, () => new TextCounts(byRecursion)),
      [UNSORTED]: counting(queryOf, () => new TextCounts(stringify)),
      [TEMPLATE]: counting(queryOf, () => new TextCounts(queryInTemplate)),
    },
    comparisons: [
      { ours: OURS, against: SORTED, called: "JSON text with sorted names" },
      versus(UNSORTED),
      versus(TEMPLATE),
    ],
  },
];
