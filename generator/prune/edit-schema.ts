import { isScalar, visit } from "yaml";
import { encodingOf } from "../load/decode.ts";
import { documentsOf, parse } from "../load/parse.ts";
import { SourceText } from "../load/source.ts";
import { pairsOf, under } from "../load/tree.ts";
import { editList, type List } from "./edit-list.ts";

/** The same text for the parser, in which every offset stays. */
const parsable = (text: string): string => text.replace(/\r(?!\n)/g, "\n");

/** Each container's list as it is written or inherited, and where the container's name stands. */
function listsIn(text: string): Map<string, { list: List; offset: number }> {
  const containers = pairsOf(under(parse(new SourceText("", parsable(text))), "containers"));
  return new Map(
    containers.map(({ key, value }) => {
      const written = under(value, "methods");
      const list =
        written?.kind === "list"
          ? written.items.map((item) => (item.kind === "scalar" ? item.text.trim() : ""))
          : written && "all";
      return [key.text, { list, offset: key.offset }];
    }),
  );
}

function definitionAt(text: string, offset: number): unknown {
  let found: unknown;
  for (const document of documentsOf(parsable(text)))
    visit(document, {
      Pair(_, { key, value }) {
        if (isScalar(key) && key.range?.[0] === offset) found = value;
      },
    });
  return found;
}

const namesIn = (list: List): string => (typeof list === "object" ? [...list].sort().join() : "");

/** The bytes of a schema in which the named containers have these lists, and all else means and reads as it did. */
export function withLists(bytes: Uint8Array, changes: ReadonlyMap<string, List>): Uint8Array {
  const encoding = encodingOf(bytes);
  const decoded = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  let text = decoded.replace(/^\ufeff+/, "");
  const mark = decoded.slice(0, decoded.length - text.length);
  let lists = listsIn(text);
  // An anchor comes before its aliases, so an edit reaches only containers whose turn is still to come.
  const original = [...lists].sort(([, left], [, right]) => left.offset - right.offset);
  for (const [name, { list: former }] of original) {
    const wanted = changes.has(name) ? changes.get(name) : former;
    // Taking a list out may bare one that is merged in, which takes a second edit.
    for (let edits = 0; edits < 2; edits++) {
      const { list, offset = 0 } = lists.get(name) ?? {};
      if (namesIn(list) === namesIn(wanted)) break;
      text = editList(text, definitionAt(text, offset), wanted);
      lists = listsIn(text);
    }
  }
  const edited = Buffer.from(mark + text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? edited.swap16() : edited;
}
