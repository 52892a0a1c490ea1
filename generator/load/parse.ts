import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  parseAllDocuments,
  type ParsedNode,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { LIMITS, spelled } from "../common/limits.ts";
import type { SourceText } from "./source.ts";
import { isBlank, type Pair, shown, type Tree } from "./tree.ts";

const TOO_DEEP = `the nesting is deeper than the limit of ${LIMITS.yamlDepth} levels. Flatten it.`;

function explain({ code, message, pos }: YAMLError, text: string): string {
  const line = text.slice(text.lastIndexOf("\n", pos[0] - 1) + 1, pos[1] + 1);
  if (code === "TAB_AS_INDENT" || /^ *\t/.test(line))
    return "YAML does not allow tabs for indentation. Use spaces.";
  if (code === "RESOURCE_EXHAUSTION") return TOO_DEEP;
  if (/^ *\u00a0|:\u00a0/.test(line))
    return "this line has a no-break space (U+00A0) where YAML needs a plain one. Replace it.";
  return `this is not valid YAML: ${message}.`;
}

export const documentsOf = (text: string): Document.Parsed[] =>
  parseAllDocuments(text, {
    schema: "failsafe",
    uniqueKeys: false,
    merge: false,
    prettyErrors: false,
    resolveKnownTags: false,
  });

/** The one document of the file, or undefined after a report. */
export function parse(source: SourceText): Tree | undefined {
  const documents = documentsOf(source.text);
  const fence = /^```/m.exec(source.text);
  if (fence && documents.some(({ errors }) => errors.length > 0)) {
    return source.report(
      { offset: fence.index },
      "this is a Markdown code fence, which is not YAML. Remove it, and the one that closes it.",
    );
  }
  for (const error of documents.flatMap(({ errors }) => errors))
    source.report({ offset: error.pos[0] }, explain(error, source.text));
  if (source.failed) return undefined;

  const [first, second] = documents.flatMap(({ contents }) =>
    contents && !(isScalar(contents) && contents.source === "") ? contents : [],
  );
  if (!first)
    return source.report(
      { offset: 0 },
      'the file is empty. Declare something under "containers:", or run "monocon init" for a starter.',
    );
  if (second)
    return source.report(
      { offset: second.range[0] },
      "a schema file holds one YAML document. Move this one to a file of its own.",
    );
  const converter = new Converter(source);
  const tree = converter.convert(first, 0, 0);
  return converter.broken ? undefined : tree;
}

/** An alias shares its anchor's tree, and is charged its size. */
class Converter {
  broken = false;
  readonly #source: SourceText;
  readonly #anchors = new Map<string, { tree: Tree; size: number; height: number }>();
  #size = 0;
  #deepest = 0;

  constructor(source: SourceText) {
    this.#source = source;
  }

  convert(node: ParsedNode | null, fallbackOffset: number, depth: number): Tree {
    const offset = node?.range[0] ?? fallbackOffset;
    const blank: Tree = { kind: "scalar", text: "", quoted: false, offset };
    if (node === null || this.broken) return blank;
    const [sizeBefore, deepestBefore] = [this.#size, this.#deepest];
    this.#deepest = depth;
    let tree: Tree = blank;
    if (isAlias(node)) {
      const anchor = this.#anchors.get(node.source);
      if (!anchor)
        return this.#refuse(
          blank,
          `the alias *${node.source} has no finished anchor before it. Define &${node.source} first.`,
        );
      this.#size += anchor.size;
      this.#deepest += anchor.height;
      tree = anchor.tree;
    } else if (depth <= LIMITS.yamlDepth) {
      if (
        node.tag !== undefined &&
        !/^tag:yaml.org,2002:(str|int|float|bool|null|map|seq|merge)$/.test(node.tag)
      ) {
        this.#source.report(
          blank,
          `YAML tags such as ${shown(node.tag)} mean nothing in a schema. Remove it.`,
        );
      }
      this.#size++;
      if (isScalar(node))
        tree = {
          ...blank,
          text: node.source,
          quoted: node.type !== "PLAIN" || node.tag?.endsWith(":str") === true,
        };
      else if (isMap(node)) tree = { kind: "mapping", offset, pairs: this.#pairs(node, depth + 1) };
      else
        tree = {
          kind: "list",
          offset,
          items: node.items.map((item) => this.convert(item, offset, depth + 1)),
        };
      if (node.anchor)
        this.#anchors.set(node.anchor, {
          tree,
          size: this.#size - sizeBefore,
          height: this.#deepest - depth,
        });
    }
    if (this.#deepest > LIMITS.yamlDepth) return this.#refuse(blank, TOO_DEEP);
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    if (this.#size <= LIMITS.expandedNodes) return tree;
    return this.#refuse(
      blank,
      `with its aliases expanded, the file passes the limit of ${spelled(LIMITS.expandedNodes)} values. Use named types in place of aliases.`,
    );
  }

  #refuse(blank: Tree, message: string): Tree {
    if (!this.broken) this.#source.report(blank, message);
    this.broken = true;
    return blank;
  }

  #pairs(map: YAMLMap.Parsed, depth: number): Pair[] {
    const pairs = new Map<string, Pair>();
    const own = new Set<string>();
    for (const item of map.items) {
      const key = this.convert(item.key, map.range[0], depth);
      const value = this.convert(item.value, key.offset, depth);
      if (this.broken) break;
      if (key.kind !== "scalar" || isBlank(key)) {
        this.#source.report(key, "a key must be text. Give it a name, or put it in quotes.");
      } else if (key.text === "<<" && !key.quoted) {
        for (const merged of value.kind === "list" ? value.items : [value]) {
          if (merged.kind !== "mapping")
            this.#source.report(
              key,
              '"<<" merges a mapping or a list of mappings. To use it as a name, put it in quotes.',
            );
          else
            for (const pair of merged.pairs)
              if (!pairs.has(pair.key.text)) pairs.set(pair.key.text, pair);
        }
      } else if (own.has(key.text)) {
        this.#source.report(key, `duplicate key ${shown(key.text)}. Remove or rename one of them.`);
      } else {
        own.add(key.text);
        pairs.set(key.text, {
          key,
          value: isBlank(value) ? { ...value, offset: key.offset } : value,
        });
      }
    }
    return [...pairs.values()];
  }
}
