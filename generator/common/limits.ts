/** Each is far above real use, and is there to make a runaway schema fail fast. */
export const LIMITS = {
  fileBytes: 8 * 2 ** 20,
  /** YAML values in a file once its aliases are expanded. */
  expandedNodes: 2_000_000,
  yamlDepth: 128,
  typeDepth: 32,
  /** Scalars and lists in a type once its structs, tuples and short arrays are flattened. */
  flattenedWidth: 1024,
  valueBytes: 2 ** 20,
  enumMembers: 65_536,
  /** Engines make no string much longer than this. */
  dataBytes: 500 * 2 ** 20,
  /** The rows that a `read` function gives, as they are sent. Node reads no larger file at once. */
  readBytes: 2 ** 31 - 1,
  /** Literals read about twice as fast as columns. Up to so many fields in all, they load at most about 3 ms later. */
  literalFields: 4000,
  moduleRows: 4_000_000,
  moduleCharacters: 128 * 2 ** 20,
  /** Problems that are shown of one data file. */
  dataProblems: 20,
  dimensions: 8,
  directKeys: 2 ** 28,
  containerSize: 2 ** 28,
  /** Engines keep no plain array much longer than this. */
  referenceContainerSize: 2 ** 25,
  containerBytes: 2 ** 32,
} as const;

/** `toLocaleString` takes longer to start than a run with nothing to do. */
export const spelled = (count: number | bigint): string =>
  String(count).replace(/\B(?=(\d{3})+$)/g, ",");
