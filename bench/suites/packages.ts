import { Tiktoken } from "js-tiktoken/lite";
import o200k from "js-tiktoken/ranks/o200k_base";
import { type BufferGeometry, EdgesGeometry, TorusKnotGeometry } from "three";
import { mergeVertices } from "three/addons/utils/BufferGeometryUtils.js";
import { CornerIds, EdgeIds } from "../generated/ports/edges.ts";
import { Ranks } from "../generated/ports/tokens.ts";
import { VertexIds } from "../generated/ports/vertices.ts";
import { type Contender, OURS, type Suite, versus } from "../harness/suite.ts";
import { joinedIds, outline } from "../ports/edges.ts";
import { weld } from "../ports/merge-vertices.ts";
import { JoinedNumbering } from "../ports/numbering.ts";
import {
  decodeTokens,
  encode,
  Latin1Vocabulary,
  load,
  type Vocabulary,
} from "../ports/tokenizer.ts";
import { foreignText, realText } from "../workloads/text.ts";

const onMesh =
  (job: (mesh: BufferGeometry) => BufferGeometry): Contender =>
  () => {
    const mesh = new TorusKnotGeometry(1, 0.4, 400, 40).toNonIndexed();
    return (watch) =>
      watch.timeOutput("a mesh of 32,000 triangles", 1e6, () => {
        const { attributes, index } = job(mesh);
        return [...Object.values(attributes).map(({ array }) => array), index?.array ?? []];
      });
  };

/** The vocabulary is loaded before the watch starts. */
const onText =
  (textOf: () => string, prepare: () => (text: string) => number[]): Contender =>
  () => {
    const [text, job] = [textOf(), prepare()];
    return (watch) => watch.timeOutput("a text", 1e6, () => [job(text)]);
  };

const encoder = (vocabulary: () => Vocabulary) => () => {
  const loaded = load(decodeTokens(o200k.bpe_ranks), vocabulary());
  return (text: string) => encode(text, o200k.pat_str, Object.keys(o200k.special_tokens), loaded);
};

function tiktoken(): (text: string) => number[] {
  const tokenizer = new Tiktoken(o200k);
  return (text) => tokenizer.encode(text);
}

/** A package's function, ours on containers, and ours on what one would write without them: warm, and on the first call. */
function port(name: string, title: string, contenders: Record<string, Contender>): Suite[] {
  const comparisons = Object.keys(contenders).flatMap((contender) =>
    contender === OURS ? [] : versus(contender),
  );
  const suite = { unit: "ms", cases: [0], portable: true, contenders, comparisons };
  return [
    { ...suite, name: `package-${name}`, title },
    { ...suite, name: `package-${name}-first`, title: `${title}, first call`, freshRounds: 5 },
  ];
}

const encoding = (name: string, script: string, textOf: () => string): Suite[] =>
  port(`encode-${name}`, `\`encode\` of ${script}`, {
    [OURS]: onText(
      textOf,
      encoder(() => new Ranks()),
    ),
    "js-tiktoken": onText(textOf, tiktoken),
    "ours on latin1 strings": onText(
      textOf,
      encoder(() => new Latin1Vocabulary()),
    ),
  });

export const suites: Suite[] = [
  ...port("weld", "`mergeVertices`", {
    [OURS]: onMesh((mesh) => weld(mesh, new VertexIds())),
    three: onMesh((mesh) => mergeVertices(mesh)),
    "ours on joined strings": onMesh((mesh) => weld(mesh, new JoinedNumbering())),
  }),
  ...port("edges", "`EdgesGeometry`", {
    [OURS]: onMesh((mesh) => outline(mesh, { corners: new CornerIds(), edges: new EdgeIds() })),
    three: onMesh((mesh) => new EdgesGeometry(mesh)),
    "ours on joined strings": onMesh((mesh) => outline(mesh, joinedIds())),
  }),
  ...encoding("english", "English", () => realText().toString("utf8", 0, 200_000)),
  ...encoding("foreign", "Russian, Japanese, Chinese and Korean", () => foreignText(250)),
];
