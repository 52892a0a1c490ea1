import type { Suite } from "../harness/suite.ts";

/** In the order of the report. Each exports `suites`. */
export const SUITE_FILES: readonly string[] = [
  "packages",
  "groupby",
  "integers",
  "first",
  "structs",
  "bytes",
  "text-keys",
  "strings",
  "records",
  "ordered",
  "direct",
  "slices",
  "arenas",
  "sorted",
  "descending",
  "caches",
  "expiry",
  "loads",
  "programs",
  "iteration",
  "whole-tables",
  "cliffs",
  "arrays",
  "multi",
  "constants",
  "shipping",
  "shipped-ports",
  "tokenizer-start",
  "snapshots",
  "shared",
  "redis",
  "twenty",
  "boost",
  "generator",
  "rebuilds",
  "large-project",
];

/** A measuring process loads one file only, so that other suites' libraries do not fill its heap. */
export const loadSuites = async (file: string): Promise<(Suite & { readonly file: string })[]> =>
  ((await import(`./${file}.js`)) as { suites: Suite[] }).suites.map((suite) => ({
    ...suite,
    file,
  }));
