import type { Contender, Suite } from "../harness/suite.ts";
import { FAMILIES } from "./names.ts";
import { randomSource, shuffled } from "./random.ts";
import { playing, type Script, type Usage } from "./table.ts";
import { type Tokens, tokensOf } from "./text.ts";

const LEAST_ENTRIES = 60_000;

/** A case is a family of names and a size, as one number. */
export function namedCases(sizes: readonly number[]): Pick<Suite, "cases" | "caseName"> {
  const families = Object.keys(FAMILIES);
  return {
    cases: families.flatMap((_, family) => sizes.map((size) => size * 10 + family)),
    caseName: (testCase) => `${families[testCase % 10]}, ${sizeOf(testCase)}`,
  };
}

export const sizeOf = (testCase: number): number => Math.floor(testCase / 10);

export const familyOf = (testCase: number): ((count: number) => string[]) =>
  Object.values(FAMILIES)[testCase % 10] ?? (() => []);

/** Flat strings of their own, as a parser or a database hands them over. */
export const held = (names: readonly string[]): string[] =>
  JSON.parse(JSON.stringify(names)) as string[];

/** Makes the keys with these numbers. Those of one table have neighbouring numbers, and no two numbers give one key. */
export type Keyer<Keys> = (numbers: Int32Array) => Keys;

/** Given `count` names of the case's family, and the size of a table. */
export type Keying<Keys> = (
  names: (count: number) => string[],
  count: number,
  size: number,
) => Keyer<Keys>;

export const heldNames: Keying<string[]> = (family, count) => {
  const names = held(family(count));
  return (numbers) => Array.from(numbers, (at) => names[at] ?? "");
};

export const cutNames: Keying<Tokens> = (family, count) => {
  const names = family(count);
  return (numbers) => tokensOf(Array.from(numbers, (at) => names[at] ?? ""));
};

export const heldAt = (keys: readonly string[], at: number): string => keys[at] ?? "";

/** Each table stores half of its keys, and misses the other half. */
export function namedScript<Keys>(
  size: number,
  family: (count: number) => string[],
  keying: Keying<Keys>,
): Script<Keys> {
  const [tables, below, order] = [
    Math.ceil(LEAST_ENTRIES / size),
    randomSource(),
    shuffled(size * 2),
  ];
  const keyer = keying(family, tables * size * 2, size);
  const keys = (pick: (step: number) => number): Keys =>
    keyer(
      new Int32Array(tables * size).map(
        (_, at) => Math.floor(at / size) * size * 2 + (order[pick(at % size)] ?? 0),
      ),
    );
  const doomed = shuffled(size);
  return {
    tables,
    stored: keys((step) => step),
    hits: keys(() => below(size)),
    misses: keys(() => size + below(size)),
    doomed: keys((step) => doomed[step] ?? 0),
  };
}

/** Insert from empty, hit, miss and delete. */
export const onNames =
  <Keys, Table>(keying: Keying<Keys>, usage: Usage<Keys, Table>, family = familyOf): Contender =>
  (testCase) =>
    playing(usage, sizeOf(testCase), namedScript(sizeOf(testCase), family(testCase), keying));
