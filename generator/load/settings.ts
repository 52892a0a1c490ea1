import { z } from "zod";
import type { FeatureSettings } from "../../templates/plan/index.ts";
import { ambiguityOf, parseFloatingPoint } from "./numbers.ts";
import { readBoolean, readInteger, readKeys, readKeyword } from "./read.ts";
import type { SourceText } from "./source.ts";
import { describe, type Tree } from "./tree.ts";
import { readUserExport } from "./user-export.ts";

/** How the key of a feature is written: for the JSON Schema, and to read it with the position of each error. */
export interface Setting<Value> {
  readonly shape: z.ZodType;
  read(source: SourceText, tree: Tree, key: string): Value | undefined;
}

const flag = (description: string): Setting<boolean> => ({
  shape: z.boolean().optional().describe(description),
  read: (source, tree, key) => readBoolean(source, tree, `"${key}"`),
});

const eviction = z.enum(["oldest", "least-recently-used"]);

const MILLISECONDS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

const duration = (description: string): Setting<number> => ({
  shape: z
    .union([
      z.number().positive(),
      z.string().regex(/^\s*(\+?[0-9.][0-9a-fA-Fx_.+-]*\s*(ms|s|m|h|d)?|Infinity)\s*$/),
    ])
    .optional()
    .describe(description),
  read(source, tree, key) {
    const text = tree.kind === "scalar" ? tree.text.trim() : "";
    // A hexadecimal number may end in a "d".
    const [, number = text, unit = "ms"] = /^((?!0x).*?)\s*(ms|s|m|h|d)$/.exec(text) ?? [];
    const ambiguity = ambiguityOf(number);
    if (ambiguity) return source.report(tree, ambiguity);
    const product = (parseFloatingPoint(number) ?? NaN) * (MILLISECONDS[unit] ?? NaN);
    // So that 1.1s is 1100, and not a little more.
    if (product > 0) return Number(product.toPrecision(15));
    return source.report(
      tree,
      `"${key}" must be a positive number of milliseconds, or one with ms, s, m, h or d, not ${describe(tree)}. Write it like 500, 30s or 1.5h.`,
    );
  },
});

const mostWeight = z.int().min(1);

const weightObject = z.strictObject({
  from: z.string().describe("A package name, or a path relative to this file."),
  name: z
    .string()
    .describe("An exported function from a value and its key, or an element, to a whole number."),
  max: z.union([mostWeight, z.string()]).describe("The most that all the entries may weigh."),
});

const weight: Setting<FeatureSettings["weight"]> = {
  shape: weightObject
    .optional()
    .describe("Makes a cache evict until its entries weigh at most `max`."),
  read(source, tree) {
    const keys = readKeys(source, tree, weightObject, '"weight"');
    if (!keys || keys.hasUnknown) return undefined;
    const fn = readUserExport(source, tree, keys, keys.name);
    const max = keys.max
      ? readInteger(source, keys.max.value, mostWeight, '"max"')
      : source.report(tree, '"max" is missing. Say how much the entries may weigh in all.');
    return fn && max !== undefined ? { fn, max } : undefined;
  },
};

export const SETTINGS: {
  readonly [Key in keyof FeatureSettings]-?: Setting<FeatureSettings[Key]>;
} = {
  evict: {
    shape: eviction
      .optional()
      .describe(
        "Makes a set or map with a `size` a cache: when full, a new key removes this entry.",
      ),
    read: (source, tree) => readKeyword(source, tree, eviction, "eviction"),
  },
  ttl: duration(
    "How long an entry of a cache lives: milliseconds, or a number with ms, s, m, h or d.",
  ),
  renew: flag("Starts an entry's `ttl` anew at each use."),
  weight,
  fetch: flag("Adds `fetch` to a map that is a cache, which loads a missing value once."),
  slices: flag("Adds methods that look a key up by a source and two offsets."),
  json: flag("Adds `fromJSON`."),
  snapshot: flag("Adds `toBytes` and `fromBytes`."),
};

export const SETTING_KEYS = Object.keys(SETTINGS) as (keyof FeatureSettings)[];

export const settingShapes = Object.fromEntries(
  SETTING_KEYS.map((key) => [key, SETTINGS[key].shape]),
) as Record<keyof FeatureSettings, z.ZodType>;
