import { z } from "zod";
import { LIMITS } from "../common/limits.ts";
import { settingShapes } from "./settings.ts";

// The keys, keywords and bounds of a schema. The readers check against these, node by node so that
// each error has a position, and the JSON Schema for editors is derived from them.

export const scalarType = z.enum([
  "i8",
  "u8",
  "i16",
  "u16",
  "i32",
  "u32",
  "f32",
  "f64",
  "i53",
  "i64",
  "u64",
  "bool",
  "string",
  "date",
  "bytes",
  "unknown",
]);

export const TYPE_SPELLINGS: ReadonlyMap<string, z.infer<typeof scalarType>> = new Map([
  ...scalarType.options.map((name) => [name, name] as const),
  ...scalarType.options
    .filter((name) => /^[iuf]\d/.test(name))
    .map(
      (name) =>
        [name.replace(/^i/, "int").replace(/^u/, "uint").replace(/^f/, "float"), name] as const,
    ),
  ["number", "f64"],
  ["boolean", "bool"],
]);

/** A keyword that schemas were free to declare as a name of their own, which then wins. */
export const JSON_TYPE = "json";

export const textRelation = z.enum([
  "ascii-case-insensitive",
  "case-insensitive",
  "nfc",
  "trimmed",
  "uri",
]);
export const identityName = z.enum([
  "value",
  "same-value",
  "reference",
  "unordered",
  ...textRelation.options,
]);
export const hashName = z.enum(["auto", "siphash", "fnv1a", "murmur3", "identity"]);
export const kind = z.enum(["array", "set", "map", "multiset", "multimap", "interner"]);
export const containerHashName = z.enum([...hashName.options, "direct"]);
export const order = z.enum(["insertion", "any", "sorted"]);
export const target = z.enum(["es2020", "es2022"]);
export const storage = z.enum(["local", "shared", "redis", "packed"]);
export const dataFormat = z.enum(["csv", "json", "jsonl", "lines"]);
export const duplicates = z.enum(["error", "first", "last"]);

export const containerSize = z.int().min(0).max(LIMITS.containerSize);
export const valueLength = z.int().min(1).max(LIMITS.valueBytes);

const writtenNumber = z
  .string()
  .regex(/^\s*\+?(0[xX][0-9a-fA-F_]+|0[oObB][0-7_]+|[0-9][0-9_.]*([eE]\+?[0-9]+)?)\s*$/);
const numberOr = (number: z.ZodNumber): z.ZodType => z.union([number, writtenNumber]);

const from = z
  .string()
  .describe("A package name, or a path relative to this file that starts with ./ or ../");
const description = z.string().optional().describe("Becomes the doc comment.");

export const identityObject = z.strictObject({
  by: z
    .union([z.array(z.string()).min(1), z.string()])
    .optional()
    .describe("The fields that identify a struct. Lookups need only these."),
  from: from.optional(),
  canonical: z
    .string()
    .optional()
    .describe("An exported function that gives equal keys the same string, number or bigint."),
  equals: z
    .string()
    .optional()
    .describe(
      "An exported function that tells whether two keys are the same. Needs a custom hash.",
    ),
});

export const hashObject = z.strictObject({
  from,
  name: z.string().describe("An exported function from a key to a number."),
});

export const ownTypeObject = z.strictObject({
  from,
  name: z.string().describe("The exported type."),
});

export const importObject = z.strictObject({
  from,
  name: z.string().describe("The exported type."),
  clone: z
    .string()
    .optional()
    .describe("An exported function that copies a value, on the way in and out."),
  samples: z
    .string()
    .optional()
    .describe("An exported array of sample values, for `monocon verify`."),
});

const identity = z
  .union([identityName, z.array(textRelation).min(1), identityObject])
  .optional()
  .describe("When two values are the same.");
const hash = z
  .union([hashName, hashObject])
  .optional()
  .describe("How a key is hashed. It changes speed, never results.");

const type: z.ZodType = z
  .lazy(() =>
    z.union([
      z.enum([...TYPE_SPELLINGS.keys(), JSON_TYPE]),
      z.string().describe("A name declared under `types` or, for a value, under `containers`."),
      typeObject,
    ]),
  )
  .meta({ id: "type" });

export const typeForms = {
  struct: z
    .record(z.string(), type)
    .optional()
    .describe("An object with these fields, stored flat."),
  tuple: z.array(type).min(1).optional().describe("A tuple of these types, stored flat."),
  array: type.optional().describe("An array of exactly `size` of this type."),
  list: type.optional().describe("An array of any length of this type."),
  record: type
    .optional()
    .describe(
      "A plain object with any names, and values of this type. Their order does not count.",
    ),
  nullable: type.optional().describe("This type, or null."),
  optional: type.optional().describe("This type, or undefined. As a field, it may be left out."),
  union: z
    .array(type)
    .min(1)
    .optional()
    .describe(
      "One of these types, stored flat: structs that differ in their `tag`, or types that differ in JavaScript.",
    ),
  range: z
    .array(z.union([z.int(), z.string()]))
    .length(2)
    .optional()
    .describe("An integer from the first of these to the second, both included."),
  param: z.string().optional().describe("A type parameter of the class, held by reference."),
  enum: z
    .array(z.union([z.string(), z.int()]))
    .min(1)
    .optional()
    .describe("One of these literals, stored as the narrowest integer."),
  string: numberOr(valueLength)
    .optional()
    .describe("A string of at most this many UTF-8 bytes, stored inline."),
  bytes: numberOr(valueLength)
    .optional()
    .describe("A Uint8Array of exactly this length, stored inline."),
  type: type.optional().describe("Another type, to give it a name, an identity or a hash."),
  import: importObject.optional().describe("A type of your own, held by reference."),
  derive: ownTypeObject
    .optional()
    .describe(
      "A type of your own, or the output of a zod, valibot or ArkType schema, read from your code.",
    ),
};

export const typeObject = z.strictObject({
  ...typeForms,
  size: numberOr(valueLength).optional().describe("The length of an `array`."),
  tag: z.string().optional().describe("The enum field that tells the structs of a `union` apart."),
  with: z
    .record(z.string(), type)
    .optional()
    .describe("For `derive`: the type to use at a path of field names, such as `filter.owner`."),
  as: ownTypeObject
    .optional()
    .describe(
      "A type of your own for the API to speak, such as a branded id. Checks and storage stay the same.",
    ),
  identity,
  hash,
  descending: z
    .boolean()
    .optional()
    .describe("Reverses this type's place in the order of sorted containers and of `sort`."),
  description,
});

export const columnNumber = z.int().min(1).max(LIMITS.valueBytes);

const dataFile = z
  .string()
  .describe("A path relative to this file, or one that leads into a package.");

export const readObject = z.strictObject({
  from,
  name: z.string().describe("An exported function from the file's bytes to the rows."),
});

const spelling = z.union([z.string(), z.number(), z.null()]);

export const dataObject = z.strictObject({
  file: dataFile.optional(),
  read: readObject.optional().describe("A function that gives the rows, in place of a format."),
  format: dataFormat.optional().describe("The default follows the file's ending."),
  columns: z
    .record(z.string(), z.union([z.string(), columnNumber, z.literal(false)]))
    .optional()
    .describe(
      "For a field, the name of its column or property, its number from 1, or `false` if it has none.",
    ),
  header: z
    .boolean()
    .optional()
    .describe("Whether the first row is a header. Needed unless it names the required fields."),
  separator: z.string().optional().describe("For a CSV file in which it cannot be told."),
  quotes: z
    .boolean()
    .optional()
    .describe("Whether quotes enclose a cell, as in CSV, or are characters like any other."),
  comment: z
    .union([z.string(), z.literal(false)])
    .optional()
    .describe("What a comment's line starts with, or `false` if the file has no comments."),
  missing: z
    .union([z.array(spelling), spelling])
    .optional()
    .describe("The spellings that count as an empty cell."),
  trim: z.boolean().optional().describe("Whether spaces around a cell or a line are removed."),
  duplicates: duplicates
    .optional()
    .describe("What a repeated key does: it is an error, or the first or the last row wins."),
});

/** Its choices come from the templates, when the JSON Schema is written. */
export const memberName = z.string();

export const container = z.strictObject({
  kind: kind.describe("What sort of container to generate."),
  element: type.optional().describe("The element type of an array, set, multiset or interner."),
  key: type.optional().describe("The key type of a map or multimap."),
  value: type.optional().describe("The value type of a map or multimap."),
  size: z
    .union([
      numberOr(containerSize),
      z.array(numberOr(containerSize)).min(1).max(LIMITS.dimensions),
      z.literal("runtime"),
    ])
    .optional()
    .describe(
      "For an array: its length, its dimensions or `runtime`. For the others: a fixed capacity, which for a set or map may be `runtime`; left out, they grow.",
    ),
  identity,
  hash: z
    .union([containerHashName, hashObject])
    .optional()
    .describe(
      "How a key is hashed. With `direct` it is its own address. It changes speed, never results.",
    ),
  ...settingShapes,
  order: order
    .optional()
    .describe(
      "The order of iteration. With `any`, a `direct` set is a bit set. With `sorted`, a table has nearest keys, ranges, prefixes and ranks.",
    ),
  entries: z
    .union([z.array(z.unknown()), z.record(z.string(), z.unknown())])
    .optional()
    .describe(
      "Makes a constant set, map, multimap or interner of these elements, [key, value] pairs or mapping.",
    ),
  data: z
    .union([dataFile, dataObject])
    .optional()
    .describe(
      "Makes a constant table of the rows of a CSV, TSV, JSON, JSON Lines or text file, or of a function.",
    ),
  methods: z
    .union([z.array(memberName).min(1), z.literal("all")])
    .optional()
    .describe(
      "The public members to generate, which `monocon prune` sets to what your program uses. Left out, the class has them all, and with `all` it keeps them.",
    ),
  storage: storage
    .optional()
    .describe(
      "Where the contents live: this thread, a SharedArrayBuffer, Redis, or a packed image that only reads.",
    ),
  description,
});

export const schemaFile = z
  .strictObject({
    $schema: z.string().optional().describe("Where an editor finds this JSON Schema."),
    include: z
      .union([z.array(z.string()), z.string()])
      .optional()
      .describe(
        "Schemas whose named types can be used here: relative to this file, or in a package.",
      ),
    readonly: z
      .boolean()
      .optional()
      .describe("By-value results are copies, and are typed deeply readonly unless this is false."),
    target: target
      .optional()
      .describe(
        "With `es2020`, the module stays fast when it is compiled to something older than ES2022.",
      ),
    types: z.record(z.string(), type).optional().describe("Named types. Each is exported."),
    containers: z
      .record(z.string(), container)
      .optional()
      .describe("The containers. Each is exported."),
  })
  .meta({ title: "monocon schema", description: "Types and containers for monocon to generate." });
