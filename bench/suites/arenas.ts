import o200k from "js-tiktoken/ranks/o200k_base";
import { TorusKnotGeometry } from "three";
import { Rows } from "../generated/containers.ts";
import { Ranks } from "../generated/ports/tokens.ts";
import { retainedBytes } from "../harness/memory.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { JoinedNumbering, type Numbering } from "../ports/numbering.ts";
import {
  decodeTokens,
  Latin1Vocabulary,
  load,
  merge,
  type Vocabulary,
} from "../ports/tokenizer.ts";
import { foreignText } from "../workloads/text.ts";

const LATIN1 = "a `Map` of latin1 strings";

const tokenizing =
  (create: () => Vocabulary): Contender =>
  () => {
    const tokens = decodeTokens(o200k.bpe_ranks);
    const pieces = (foreignText(1000).match(new RegExp(o200k.pat_str, "ug")) ?? []).map((piece) =>
      Buffer.from(piece),
    );
    return (watch) => {
      const vocabulary = create();
      watch.time("load", 1e6, () => load(tokens, vocabulary).getSlice(tokens.bytes, 0, 1) ?? -1);
      watch.timeOutput("merge", 1e6, () => {
        const ranks: number[] = [];
        for (const piece of pieces) merge(vocabulary, piece, 0, piece.length, ranks);
        return [ranks];
      });
    };
  };

const weighing =
  (create: () => Vocabulary): Contender =>
  () => {
    const tokens = decodeTokens(o200k.bpe_ranks);
    return (watch) => {
      const [bytes, vocabulary] = retainedBytes(() => load(tokens, create()));
      watch.record("memory", 1e6, bytes, vocabulary.getSlice(tokens.bytes, 0, 1) ?? -1);
    };
  };

const numbering =
  (create: () => Numbering): Contender =>
  (width) => {
    const { attributes } = new TorusKnotGeometry(1, 0.4, 400, 40).toNonIndexed();
    const columns = Object.values(attributes).flatMap((attribute) =>
      Array.from({ length: attribute.itemSize }, (_, axis) => ({ attribute, axis })),
    );
    const cells = Int32Array.from({ length: 96_000 * width }, (_, at) => {
      const column = columns[at % width];
      return (column?.attribute.getComponent(Math.floor(at / width), column.axis) ?? 0) * 1e4;
    });
    return (watch) =>
      watch.time("number", 96_000, () => {
        const ids = create();
        let sum = 0;
        for (let at = 0; at < cells.length; at += width)
          sum = (sum + ids.internSlice(cells, at, at + width)) | 0;
        return sum;
      });
  };

const vocabularies = (
  workload: typeof weighing,
): Pick<Suite, "contenders" | "comparisons" | "cases"> => ({
  cases: [0],
  contenders: {
    [OURS]: workload(() => new Ranks()),
    [LATIN1]: workload(() => new Latin1Vocabulary()),
  },
  comparisons: [versus(LATIN1)],
});

export const suites: Suite[] = [
  {
    name: "vocabulary",
    title: "Loading 200,000 tokens, and byte-pair merging",
    unit: "ms",
    portable: true,
    ...vocabularies(tokenizing),
  },
  {
    name: "memory-vocabulary",
    title: "Memory of those tokens",
    unit: "MB",
    coldRounds: 1,
    ...vocabularies(weighing),
  },
  {
    name: "vertex-numbers",
    title: "Numbering vertices of 3 to 8 numbers from a typed array",
    unit: "ns",
    cases: [3, 6, 8],
    portable: true,
    contenders: {
      [OURS]: numbering(() => new Rows()),
      "joined strings": numbering(() => new JoinedNumbering()),
    },
    comparisons: [versus("joined strings")],
  },
];
