import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { type Port, PORTS } from "../ports/shipped.ts";
import { encode } from "../ports/tokenizer.ts";
import { BIN, literalOf } from "../workloads/shipped-tables.ts";

type Way = "ours" | "inline" | "filed" | "original";
/** Only the modules of the ports call it, with ranks of their own. */
type Encoder = (text: string, ranks: never) => number[];

interface Job {
  answer(query: unknown, encoder?: Encoder): ArrayLike<unknown> | Promise<ArrayLike<unknown>>;
  first?(): number;
  undo?(answer: unknown): string;
}

const [INLINE, FILED] = ["text in a module", "text in a file"];

const pathOf = ({ name }: Port, file = ""): string => resolve("bench/.scratch/ports", name, file);

const jobOf = (port: Port, way: Way): Promise<Job> =>
  import(pathToFileURL(pathOf(port, `${way}.js`)).href) as Promise<Job>;

const queriesOf = (port: Port): unknown[] =>
  JSON.parse(readFileSync(pathOf(port, "queries.json"), "utf8")) as unknown[];

async function newEncoder(): Promise<Encoder> {
  const { default: o200k } = await import("js-tiktoken/ranks/o200k_base");
  const specials = Object.keys(o200k.special_tokens);
  return (text, ranks) => encode(text, o200k.pat_str, specials, ranks);
}

const digestOf = (answers: unknown): number =>
  createHash("sha256").update(JSON.stringify(answers)).digest().readInt32LE();

async function answersOf(job: Job, queries: readonly unknown[]): Promise<unknown[]> {
  const [encoder, answers] = [job.undo && (await newEncoder()), [] as unknown[]];
  for (const query of queries) answers.push(await job.answer(query, encoder));
  return answers;
}

const shipped = new Set<Port>();

/** Writes each way as one module, and makes sure that they all give the same answers. */
async function ship(port: Port): Promise<void> {
  if (shipped.has(port)) return;
  shipped.add(port);
  const { rows, text, queries } = await port.load();
  const { encoding = "utf8", original } = port;
  const write = (file: string, content: string | Buffer): void =>
    writeFileSync(pathOf(port, file), content);
  mkdirSync(pathOf(port, "schemas"), { recursive: true });
  write("package.json", '{ "type": "module", "monocon": { "emit": "js" } }');
  write("rows.json", JSON.stringify(rows));
  const Table = { ...port.types, data: "../rows.json" };
  write("schemas/table.yaml", JSON.stringify({ containers: { Table } }));
  execFileSync(process.execPath, [BIN], { cwd: pathOf(port) });
  write("ours.js", readFileSync(pathOf(port, "generated/table.js"), "utf8") + port.ours);
  write("inline.js", `const text = ${literalOf(text)};${port.plain}`);
  write("rows.txt", Buffer.from(text, encoding));
  write(
    "filed.js",
    `import { readFileSync } from "node:fs";
    const text = readFileSync(new URL("rows.txt", import.meta.url), "${encoding}");${port.plain}`,
  );
  write("original.js", original.code);
  write("queries.json", JSON.stringify(queries));
  write("first.js", `export default ${JSON.stringify(queries[0])};`);

  const ours = await answersOf(await jobOf(port, "ours"), queries);
  for (const way of ["inline", "filed", "original"] as const) {
    const count = way === "original" ? (original.mostQueries ?? Infinity) * 10 : Infinity;
    const theirs = await answersOf(await jobOf(port, way), queries.slice(0, count));
    if (digestOf(theirs) !== digestOf(ours.slice(0, count)))
      throw new Error(`${port.name}: the way "${way}" gives other answers.`);
  }
}

const starting =
  (port: Port, way: Way): Contender =>
  () =>
  async (watch) => {
    // The first import of a process also starts its loader.
    const query = (await import(pathToFileURL(pathOf(port, "first.js")).href)) as {
      default: unknown;
    };
    await watch.timeAsync("start-up", 1e6, async () => {
      const job = await jobOf(port, way);
      return job.first?.() ?? (await job.answer(query.default)).length;
    });
  };

const asking =
  (port: Port, way: Way): Contender =>
  async () => {
    const [job, { mostQueries }] = [await jobOf(port, way), port.original];
    const queries = queriesOf(port).slice(0, way === "original" ? mostQueries : undefined);
    const answers = await answersOf(job, job.undo ? queries : queries.slice(0, mostQueries));
    const [encoder, digest] = [job.undo && (await newEncoder()), digestOf(answers)];
    const isAsync = job.answer(queries[0], encoder) instanceof Promise;
    let total = 0;
    const askAll = (): number => {
      for (const query of queries) total += (job.answer(query, encoder) as unknown[]).length;
      return total > 0 ? digest : 0;
    };
    return async (watch) => {
      if (isAsync)
        await watch.timeAsync("an answer", queries.length, async () =>
          digestOf(await answersOf(job, queries)),
        );
      else watch.time(job.undo ? "encode" : "an answer", queries.length, askAll);
      if (job.undo)
        watch.time("decode", queries.length, () =>
          answers.reduce<number>((sum, answer) => sum + (job.undo?.(answer).length ?? 0), 0),
        );
    };
  };

function weighing(port: Port, way: Way): Contender {
  const files = (): string[] =>
    way === "original"
      ? port.original.files()
      : [pathOf(port, way === "filed" ? "rows.txt" : `${way}.js`)];
  return () => (watch) => {
    const all = Buffer.concat(files().map((file) => readFileSync(file)));
    watch.record("gzipped", 1000, gzipSync(all).length, 0);
  };
}

export const suites: Suite[] = PORTS.flatMap((port) => {
  const { name, title, original } = port;
  const ways: Record<string, Way> = {
    [OURS]: "ours",
    [INLINE]: "inline",
    [FILED]: "filed",
    [original.name]: "original",
  };
  const suite = (part: string, contender: typeof starting) => ({
    name: `port-${name}-${part}`,
    cases: [0],
    prepare: () => ship(port),
    contenders: Object.fromEntries(
      Object.entries(ways).map(([called, way]) => [called, contender(port, way)]),
    ),
    comparisons: [
      { ours: OURS, against: [INLINE, FILED], called: "the best plain way" },
      versus(original.name),
    ],
  });
  return [
    { ...suite("hot", asking), title, unit: "ns" },
    { ...suite("start", starting), title: `${title}: start-up`, unit: "ms", freshRounds: 9 },
    { ...suite("size", weighing), title: `${title}: download`, unit: "KB", coldRounds: 1 },
  ];
});
