import { printParseErrorCode, visit } from "jsonc-parser";
import { LIMITS } from "../../common/limits.ts";
import type { Positioned, SourceText } from "../source.ts";
import { type Pair, type Scalar, shown, type Tree } from "../tree.ts";

/** Some JSON in a file: all of it, a line or a cell. */
export interface JsonText {
  readonly text: string;
  /** Where a position in `text` is in the file. */
  offsetOf(position: number): number;
}

/** Takes each item of the outermost array or object, which is then not kept. */
type OnItem = (item: Tree, name?: Scalar) => void;

interface Open extends Positioned {
  readonly items: Tree[];
  readonly pairs: Pair[];
  name?: Scalar;
}

class Broken extends Error {}

const inWords = (code: string): string => code.replace(/(?<=.)[A-Z]/g, " $&").toLowerCase();

/** The value, or undefined after a report. A number keeps its digits, and `null` is a blank. */
export function parseJson(
  source: SourceText,
  { text, offsetOf }: JsonText,
  onItem?: OnItem,
): Tree | undefined {
  const open: Open[] = [];
  let root: Tree | undefined;
  const refuse = (position: number, message: string): never => {
    source.report({ offset: offsetOf(position) }, message);
    throw new Broken();
  };
  const add = (tree: Tree): void => {
    const parent = open.at(-1);
    if (!parent) root = tree;
    else if (onItem && open.length === 1) onItem(tree, parent.name);
    else if (parent.name) parent.pairs.push({ key: parent.name, value: tree });
    else parent.items.push(tree);
  };
  const begin = (position: number): void => {
    if (open.push({ offset: offsetOf(position), items: [], pairs: [] }) > LIMITS.yamlDepth)
      refuse(position, `the nesting is deeper than the limit of ${LIMITS.yamlDepth} levels.`);
  };
  const end = (kind: "list" | "mapping") => (): void => {
    const { offset, items, pairs } = open.pop() as Open;
    add(kind === "list" ? { kind, offset, items } : { kind, offset, pairs });
  };
  try {
    visit(
      text,
      {
        onArrayBegin: begin,
        onObjectBegin: begin,
        onArrayEnd: end("list"),
        onObjectEnd: end("mapping"),
        onObjectProperty(name, position) {
          (open.at(-1) as Open).name = {
            kind: "scalar",
            text: name,
            quoted: true,
            offset: offsetOf(position),
          };
        },
        onLiteralValue(value: unknown, position, length) {
          const quoted = typeof value === "string";
          const written = quoted
            ? value
            : value === null
              ? ""
              : text.slice(position, position + length);
          add({ kind: "scalar", text: written, quoted, offset: offsetOf(position) });
        },
        onError(error, position, length) {
          const found = length > 0 ? ` at ${shown(text.slice(position, position + length))}` : "";
          const advice = root ? ' For a value on each line, give "format: jsonl".' : "";
          refuse(
            position,
            `this is not valid JSON: ${inWords(printParseErrorCode(error))}${found}.${onItem ? advice : ""}`,
          );
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (error instanceof Broken) return undefined;
    throw error;
  }
  return root;
}
