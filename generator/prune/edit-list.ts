import {
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  type Pair,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

// Edits of the text itself, since printing a parsed document again would change its layout.

/** Names, the whole class for good, or no `methods` at all. */
export type List = readonly string[] | "all" | undefined;

type Splice = (text: string) => string;

const startOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);

/** Where the node's own text ends, before any comment or line end. */
function endOf(node: unknown): number {
  if ((isMap(node) || isSeq(node)) && !node.flow) {
    const last = node.items.at(-1);
    return endOf(isNode(last) ? last : ((last as Pair).value ?? (last as Pair).key));
  }
  return isNode(node) ? (node.range?.[1] ?? 0) : 0;
}

const lineStart = (text: string, at: number): number =>
  at - (/[^\r\n]*$/.exec(text.slice(Math.max(0, at - 10_000), at))?.[0].length ?? 0);
const restOfLine = (text: string, at: number): string =>
  /^[^\r\n]*/.exec(text.slice(at))?.[0] ?? "";
const before = (text: string, at: number): string => text.slice(lineStart(text, at), at);
const lineEndOf = (text: string): string => /\r*\n|\r/.exec(text)?.[0] ?? "\n";

const replace =
  (start: number, end: number, added = ""): Splice =>
  (text) =>
    text.slice(0, start) + added + text.slice(end);

/** Takes out a range, and its line too if nothing else is left on it. */
const cut =
  (start: number, end: number): Splice =>
  (text) => {
    const rest = restOfLine(text, end);
    if (before(text, start).trim() !== "") return replace(start, end)(text);
    if (rest.trim() !== "") return replace(start, end + rest.search(/\S/))(text);
    const previous = /(\r*\n|\r)$/.exec(text.slice(0, lineStart(text, start)))?.[0] ?? "";
    return replace(lineStart(text, start) - previous.length, end + rest.length)(text);
  };

/** Takes an item out from between brackets or braces, with one comma. */
const cutFromFlow =
  (start: number, end: number): Splice =>
  (text) => {
    const following = /^[ \t]*, *(?![ #])|^[ \t]*,/.exec(text.slice(end))?.[0];
    if (following !== undefined) return cut(start, end + following.length)(text);
    const comma = /,(\s*(?:#[^\r\n]*\s*)*)$/.exec(text.slice(0, start));
    if (!comma) return cut(start, end)(text);
    if (!comma[1]?.includes("#")) return replace(comma.index, end)(text);
    return replace(comma.index, comma.index + 1)(cut(start, end)(text));
  };

/** Adds items after the last one of a collection, which lies from `start` to `end`, in that one's layout. */
function addAfter(start: number, end: number, items: readonly string[], isFlow: boolean): Splice {
  return (text) => {
    const lead = before(text, start);
    if (isFlow && lead.trim() !== "")
      return replace(end, end, items.map((item) => `, ${item}`).join(""))(text);
    const indent = lineEndOf(text) + lead.replace(/^(\s*(- +)?).*/, "$1");
    const rest = restOfLine(text, end);
    // A block of text ends with its own line end.
    const back = /(\r*\n|\r)*$/.exec(text.slice(Math.max(0, end - 100), end))?.[0].length ?? 0;
    if (!isFlow) {
      const at = back > 0 ? end - back : end + rest.length;
      return replace(at, at, items.map((item) => indent + item).join(""))(text);
    }
    const added = items.map((item) => indent + item).join(",");
    if (!/^\s*,?\s*(#.*)?$/.test(rest)) return replace(end, end, `,${added}`)(text);
    const hasComma = rest.trim().startsWith(",");
    return replace(
      end,
      end + rest.length,
      hasComma ? `${rest}${added},` : `,${rest}${added}`,
    )(text);
  };
}

const quoteOf = (node: unknown): string =>
  isScalar(node) ? ({ QUOTE_DOUBLE: '"', QUOTE_SINGLE: "'" }[node.type as string] ?? "") : "";

const spelled = (list: NonNullable<List>, quote: string): string =>
  list === "all"
    ? `${quote}all${quote}`
    : `[${list.map((name) => quote + name + quote).join(", ")}]`;

function editItems(text: string, list: YAMLSeq, names: readonly string[]): Splice[] {
  const nameOf = (item: unknown): string => (isScalar(item) ? String(item.value).trim() : "");
  const last = list.items.at(-1);
  const quote = quoteOf(last);
  const added = names.filter((name) => !list.items.map(nameOf).includes(name));
  const gone = list.items.filter((item) => !names.includes(nameOf(item))).reverse();
  const quoted = added.map((name) => quote + name + quote);
  return [
    ...(added.length > 0 ? [addAfter(startOf(last), endOf(last), quoted, list.flow === true)] : []),
    ...gone.map((item) =>
      list.flow
        ? cutFromFlow(startOf(item), endOf(item))
        : cut(text.lastIndexOf("-", startOf(item)), endOf(item)),
    ),
  ];
}

/** Takes out a list that is written as lines, and leaves their comments. */
const cutLines = (text: string, list: YAMLSeq): Splice[] => editItems(text, list, []);

function editPair(text: string, map: YAMLMap, { key, value }: Pair, wanted: List): Splice[] {
  const isBlock = isSeq(value) && !value.flow;
  const afterColon = text.indexOf(":", endOf(key)) + 1;
  if (typeof wanted === "object" && isSeq(value)) return editItems(text, value, wanted);
  // Another container may refer to an anchored list, so its place must stay.
  const anchor = (value as Node | null)?.anchor;
  const list = wanted ?? (anchor === undefined ? undefined : "all");
  if (list === undefined) {
    if (isBlock) return [...cutLines(text, value), cut(startOf(key), afterColon)];
    return [(map.flow ? cutFromFlow : cut)(startOf(key), endOf(value))];
  }
  const written = spelled(list, quoteOf(key));
  if (!isBlock) return [replace(startOf(value), endOf(value), written)];
  const at =
    anchor === undefined ? afterColon : text.indexOf(`&${anchor}`, afterColon) + anchor.length + 1;
  return [...cutLines(text, value), replace(at, at, ` ${written}`)];
}

/** `text`, with `wanted` as the list of the container whose definition is `node`. */
export function editList(text: string, node: unknown, wanted: List): string {
  // Only `all` takes back a list that comes from an anchor.
  const list = wanted ?? "all";
  let splices: Splice[] = [];
  if (isAlias(node)) {
    const merged = `{ <<: *${node.source}, methods: ${spelled(list, "")} }`;
    splices = [replace(startOf(node), endOf(node), merged)];
  } else if (isMap(node)) {
    const isList = ({ key }: Pair): boolean =>
      isScalar(key) && /^\s*methods\s*$/i.test(String(key.value));
    const [own, last] = [node.items.find(isList), node.items.at(-1)];
    const quote = quoteOf(last?.key);
    const pair = `${quote}methods${quote}: ${spelled(list, quote)}`;
    splices = own
      ? editPair(text, node, own, wanted)
      : [addAfter(startOf(last?.key), endOf(last?.value), [pair], node.flow === true)];
  }
  // They go from the end to the start, so that none moves the place of the next.
  return splices.reduce((edited, splice) => splice(edited), text);
}
