import { readFileSync, writeFileSync } from "node:fs";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { realText } from "../workloads/text.ts";

// Nothing of a tokenizer is imported before the watch starts.

type Encoder = (text: string) => number[];

const IMAGE = "bench/.scratch/o200k.bin";
const SETTINGS = "bench/.scratch/o200k.json";

/** What the package would do once, when it is published. */
async function prepare(): Promise<void> {
  const { default: o200k } = await import("js-tiktoken/ranks/o200k_base");
  const { PackedRanks } = await import("../generated/ports/packed-tokens.ts");
  const { decodeTokens, entriesOf } = await import("../ports/tokenizer.ts");
  writeFileSync(IMAGE, PackedRanks.pack(entriesOf(decodeTokens(o200k.bpe_ranks))));
  writeFileSync(SETTINGS, JSON.stringify([o200k.pat_str, Object.keys(o200k.special_tokens)]));
}

async function packed(): Promise<Encoder> {
  const { PackedRanks } = await import("../generated/ports/packed-tokens.ts");
  const { encode } = await import("../ports/tokenizer.ts");
  const [pattern, specials] = JSON.parse(readFileSync(SETTINGS, "utf8")) as [string, string[]];
  const ranks = PackedRanks.open(readFileSync(IMAGE));
  return (text) => encode(text, pattern, specials, ranks);
}

async function tiktoken(): Promise<Encoder> {
  const { Tiktoken } = await import("js-tiktoken/lite");
  const { default: o200k } = await import("js-tiktoken/ranks/o200k_base");
  const tokenizer = new Tiktoken(o200k);
  return (text) => tokenizer.encode(text);
}

const SENTENCE = "Spell checkers, tokenizers and gazetteers rebuild a table in every process.";

const starting =
  (load: () => Promise<Encoder>): Contender =>
  () =>
  (watch) =>
    watch.timeAsync("up to the first sentence", 1e6, async () =>
      (await load())(SENTENCE).reduce((sum, token) => (sum * 31 + token) | 0),
    );

const encoding =
  (load: () => Promise<Encoder>): Contender =>
  async () => {
    const [text, encode] = [realText().toString("utf8", 0, 200_000), await load()];
    return (watch) => watch.timeOutput("a text", 1e6, () => [encode(text)]);
  };

const common = {
  unit: "ms",
  cases: [0],
  portable: true,
  prepare,
  comparisons: [versus("js-tiktoken")],
};

export const suites: Suite[] = [
  {
    ...common,
    name: "shipped-tokenizer-start",
    title: "Start-up of a tokenizer with a packed vocabulary",
    freshRounds: 9,
    contenders: { [OURS]: starting(packed), "js-tiktoken": starting(tiktoken) },
  },
  {
    ...common,
    name: "shipped-tokenizer-encode",
    title: "Its `encode` of English",
    contenders: { [OURS]: encoding(packed), "js-tiktoken": encoding(tiktoken) },
  },
];
