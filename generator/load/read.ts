import type { z } from "zod";
import { spelled } from "../common/limits.ts";
import { ambiguityOf, parseInteger } from "./numbers.ts";
import type { SourceText } from "./source.ts";
import { suggest } from "./suggest.ts";
import { describe, isNull, type Pair, shown, type Tree } from "./tree.ts";

export type Keyed<Key extends string> = Partial<Record<Key, Pair>>;

/** The pairs of a mapping whose keys `grammar` lists, in any letter case. */
export function readKeys<Shape extends z.ZodRawShape>(
  source: SourceText,
  tree: Tree,
  grammar: z.ZodObject<Shape>,
  what: string,
): (Keyed<keyof Shape & string> & { readonly hasUnknown: boolean }) | undefined {
  const known: (keyof Shape & string)[] = Object.keys(grammar.shape);
  const offered = known.filter((key) => !key.startsWith("$"));
  if (tree.kind !== "mapping") {
    return source.report(
      tree,
      `${what} must be a mapping, not ${describe(tree)}. Write "key: value" with keys such as ${offered.slice(0, 3).join(", ")}.`,
    );
  }
  const found: Keyed<keyof Shape & string> = {};
  let hasUnknown = false;
  for (const pair of tree.pairs) {
    const { text } = pair.key;
    const key = known.find((candidate) => candidate === text.trim().toLowerCase());
    if (key === undefined) {
      hasUnknown = true;
      // Inside braces, "size: 1,000" is "size: 1" and a key "000".
      if (/^\d{3}$/.test(text) && source.text[pair.key.offset - 1] === ",") {
        source.report(
          pair.key,
          `a comma cannot separate thousands: it ends the number. Write the digits together, or with "_".`,
        );
      } else {
        source.report(pair.key, `unknown key ${shown(text)} in ${what}. ${suggest(text, offered)}`);
      }
    } else if (found[key]) {
      source.report(
        pair.key,
        `duplicate key ${shown(text)}: letter case does not tell keys apart. Remove one of them.`,
      );
    } else {
      found[key] = pair;
    }
  }
  return { ...found, hasUnknown };
}

/** The pairs of a mapping whose keys are the user's own. Nothing counts as none. */
export function readNamed(source: SourceText, tree: Tree, what: string): readonly Pair[] {
  if (tree.kind === "mapping") return tree.pairs;
  if (!isNull(tree))
    source.report(
      tree,
      `${what} must be a mapping, not ${describe(tree)}. Write "Name: …" for each.`,
    );
  return [];
}

export function readList(
  source: SourceText,
  tree: Tree,
  what: string,
): readonly Tree[] | undefined {
  if (tree.kind === "list" && tree.items.length > 0) return tree.items;
  return source.report(
    tree,
    `${what} must be a list of one or more, not ${tree.kind === "list" ? "an empty one" : describe(tree)}. Write it as [a, b].`,
  );
}

export function readText(source: SourceText, tree: Tree, what: string): string | undefined {
  return tree.kind === "scalar"
    ? tree.text
    : source.report(tree, `${what} must be text, not ${describe(tree)}. Put it in quotes.`);
}

export function readKeyword<Keyword extends string>(
  source: SourceText,
  tree: Tree,
  grammar: z.ZodType<Keyword> & { readonly options: readonly Keyword[] },
  what: string,
): Keyword | undefined {
  const text = tree.kind === "scalar" ? tree.text : "";
  const { data } = grammar.safeParse(text.trim().toLowerCase());
  return (
    data ??
    source.report(tree, `unknown ${what}: ${describe(tree)}. ${suggest(text, grammar.options)}`)
  );
}

export function readBoolean(source: SourceText, tree: Tree, what: string): boolean | undefined {
  const text = tree.kind === "scalar" ? tree.text.trim().toLowerCase() : "";
  if (["true", "yes", "on"].includes(text)) return true;
  if (["false", "no", "off"].includes(text)) return false;
  return source.report(tree, `${what} must be true or false, not ${describe(tree)}.`);
}

export function readBigInt(source: SourceText, tree: Tree, what: string): bigint | undefined {
  const text = tree.kind === "scalar" ? tree.text : "";
  const ambiguity = ambiguityOf(text);
  if (ambiguity) return source.report(tree, ambiguity);
  return (
    parseInteger(text) ??
    source.report(
      tree,
      `${what} must be a whole number, not ${describe(tree)}. Write it like 64, 0x40 or 1_000.`,
    )
  );
}

export function readInteger(
  source: SourceText,
  tree: Tree,
  grammar: z.ZodNumber,
  what: string,
): number | undefined {
  const value = readBigInt(source, tree, what);
  if (value === undefined) return undefined;
  const { data } = grammar.safeParse(Number(value));
  return (
    data ??
    source.report(
      tree,
      `${what} must be from ${grammar.minValue} to the limit of ${spelled(grammar.maxValue ?? 0)}, not ${describe(tree)}.`,
    )
  );
}

/** The items, or undefined if any of them was refused. */
export const allRead = <Item>(
  items: readonly (Item | undefined)[] | undefined,
): Item[] | undefined => (items?.every((item) => item !== undefined) ? [...items] : undefined);
