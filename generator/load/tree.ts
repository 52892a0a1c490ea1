import type { Positioned } from "./source.ts";

/** Scalars stay text until the schema says what they are, so `NO` and `007` mean what was typed. */
export interface Scalar extends Positioned {
  readonly kind: "scalar";
  readonly text: string;
  readonly quoted: boolean;
}

export interface List extends Positioned {
  readonly kind: "list";
  readonly items: readonly Tree[];
}

export interface Pair {
  readonly key: Scalar;
  readonly value: Tree;
}

export interface Mapping extends Positioned {
  readonly kind: "mapping";
  readonly pairs: readonly Pair[];
}

/** A YAML value with its aliases and merge keys applied. */
export type Tree = Scalar | List | Mapping;

export const isBlank = (tree: Tree): boolean =>
  tree.kind === "scalar" && !tree.quoted && tree.text === "";

export const isNull = (tree: Tree): boolean =>
  tree.kind === "scalar" && !tree.quoted && /^(|~|null|Null|NULL)$/.test(tree.text);

export function describe(tree: Tree): string {
  if (tree.kind !== "scalar") return `a ${tree.kind}`;
  return isBlank(tree) ? "nothing" : shown(tree.text);
}

export const shown = (text: string): string =>
  JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** A path as people write it, also on Windows. */
export const pathIn = (tree: Tree): string =>
  tree.kind === "scalar" ? tree.text.trim().replaceAll("\\", "/") : "";

export const pairsOf = (tree: Tree | undefined): readonly Pair[] =>
  tree?.kind === "mapping" ? tree.pairs : [];

/** The value of a keyword, in any letter case. */
export const under = (tree: Tree | undefined, name: string): Tree | undefined =>
  pairsOf(tree).find(({ key }) => key.text.trim().toLowerCase() === name)?.value;
