import { z } from "zod";
import type { FeatureSettings } from "../../templates/plan/index.ts";
import { readBoolean, readKeyword } from "./read.ts";
import type { Source } from "./source.ts";
import type { Tree } from "./tree.ts";

/** How the key of a feature is written: for the JSON Schema, and to read it with the position of each error. */
export interface Setting<Value> {
  readonly shape: z.ZodType;
  read(source: Source, tree: Tree, key: string): Value | undefined;
}

const flag = (description: string): Setting<boolean> => ({
  shape: z.boolean().optional().describe(description),
  read: (source, tree, key) => readBoolean(source, tree, `"${key}"`),
});

const eviction = z.enum(["oldest", "least-recently-used"]);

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
  slices: flag("Adds methods that look a key up by a source and two offsets."),
  json: flag("Adds `fromJSON`."),
  snapshot: flag("Adds `toBytes` and `fromBytes`."),
};

export const SETTING_KEYS = Object.keys(SETTINGS) as (keyof FeatureSettings)[];

export const settingShapes = Object.fromEntries(
  SETTING_KEYS.map((key) => [key, SETTINGS[key].shape]),
) as Record<keyof FeatureSettings, z.ZodType>;
