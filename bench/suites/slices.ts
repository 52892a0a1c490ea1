import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { eachReading } from "../../examples/stations/readings.ts";
import { summarize, type Summary } from "../../examples/stations/summary.ts";
import { ByteWordCounts, WordCounts } from "../generated/containers.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { randomSource } from "../workloads/random.ts";
import { realText } from "../workloads/text.ts";

const isLetter = (byte: number): boolean => ((byte | 32) - 97) >>> 0 < 26;

function eachWord(bytes: Buffer, visit: (start: number, end: number) => unknown): void {
  for (let at = 0; at < bytes.length; at++) {
    const start = at;
    while (at < bytes.length && isLetter(bytes[at] ?? 0)) at++;
    if (at > start) visit(start, at);
  }
}

const countingWords =
  (count: (bytes: Buffer) => number): Contender =>
  () => {
    const bytes = realText();
    return (watch) => watch.time("whole run", 1e6, () => count(bytes));
  };

const words = (name: string, key: string, ours: (bytes: Buffer) => number): Suite => ({
  name,
  title: `Counting a file's words by slices of its bytes, \`${key}\` key`,
  unit: "ms",
  cases: [0],
  portable: true,
  contenders: {
    [OURS]: countingWords(ours),
    "latin1 strings for a `Map`": countingWords((bytes) => {
      const counts = new Map<string, number>();
      eachWord(bytes, (start, end) => {
        const word = bytes.toString("latin1", start, end);
        counts.set(word, (counts.get(word) ?? 0) + 1);
      });
      return counts.size + (counts.get("the") ?? 0);
    }),
  },
  comparisons: [versus("latin1 strings for a `Map`")],
});

const LINES = 10_000_000;
const STATIONS = 400;

/** Names of 4 to 15 letters, one in eight with an accent. */
function writeReadings(path: string): void {
  const below = randomSource();
  const names = Array.from({ length: STATIONS }, (_, at) =>
    String.fromCharCode(
      at % 8 ? 65 + below(26) : 0xc9,
      ...Array.from({ length: 3 + below(12) }, () => 97 + below(26)),
    ),
  );
  const line = (): string => `${names[below(STATIONS)]};${((below(1999) - 999) / 10).toFixed(1)}\n`;
  for (let count = 0; count < LINES; count += 100_000)
    writeFileSync(path, Array.from({ length: 100_000 }, line).join(""), { flag: "a" });
}

type Summaries = Map<string, Summary>;

function note(summaries: Summaries, name: string, value: number): void {
  const summary = summaries.get(name);
  if (summary === undefined)
    return void summaries.set(name, { least: value, most: value, sum: value, count: 1 });
  summary.least = Math.min(summary.least, value);
  summary.most = Math.max(summary.most, value);
  summary.sum += value;
  summary.count++;
}

async function byLines(input: NodeJS.ReadableStream): Promise<Summaries> {
  const summaries: Summaries = new Map();
  for await (const line of createInterface(input)) {
    const [name = "", value] = line.split(";");
    note(summaries, name, Number(value));
  }
  return summaries;
}

/** It shares the example's reader, and decodes a name as latin1, which is the quickest way to a string. */
async function byBuffers(input: AsyncIterable<Buffer>): Promise<Summaries> {
  const summaries: Summaries = new Map();
  await eachReading(input, (bytes, start, end, value) =>
    note(summaries, bytes.toString("latin1", start, end), value),
  );
  return summaries;
}

const streaming =
  (
    read: (input: ReturnType<typeof createReadStream>) => Promise<Iterable<[string, Summary]>>,
  ): Contender =>
  (_, onEnd) => {
    const folder = mkdtempSync(join(tmpdir(), "monocon-bench-"));
    onEnd(() => rmSync(folder, { recursive: true }));
    const path = join(folder, "readings.txt");
    writeReadings(path);
    return (watch) =>
      watch.timeAsync("whole run", 1e9, async () =>
        [...(await read(createReadStream(path)))].reduce(
          (total, [, { least, most, sum, count }]) => (total * 31 + least + most + sum + count) | 0,
          0,
        ),
      );
  };

export const suites: Suite[] = [
  words("slices-words", "string", (bytes) => {
    const counts = new WordCounts();
    eachWord(bytes, (start, end) => counts.addToSlice(bytes, start, end, 1));
    return counts.size + (counts.get("the") ?? 0);
  }),
  words("slices-byte-words", "bytes", (bytes) => {
    const counts = new ByteWordCounts();
    eachWord(bytes, (start, end) => counts.addToSlice(bytes, start, end, 1));
    return counts.size + (counts.get(Buffer.from("the")) ?? 0);
  }),
  {
    name: "slices-stations",
    title: "The stations example on 10M lines",
    unit: "s",
    cases: [0],
    coldRounds: 3,
    contenders: {
      [OURS]: streaming(summarize),
      "`readline`, `split` and `Map`": streaming(byLines),
      "`Buffer` slices for a `Map`": streaming(byBuffers),
    },
    comparisons: [versus("`readline`, `split` and `Map`"), versus("`Buffer` slices for a `Map`")],
  },
];
