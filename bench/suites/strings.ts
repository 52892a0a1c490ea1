import { Names, Strings } from "../generated/containers.ts";
import { OURS, SIZES, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";
import { asMap, fourOperations } from "../workloads/table.ts";
import { tokenAt, type Tokens, tokensOf } from "../workloads/text.ts";

const PREFIXES = ["X-", "Id-", "Via-", "User-"];

/** Nine to twelve characters in mixed case, as header names and identifiers are. */
const nameOf = (id: number): string =>
  `${PREFIXES[id & 3]}${(scramble(id) >>> 0).toString(36).padStart(7, "0")}`;

const freshKeys = (ids: Int32Array): Tokens => tokensOf(Array.from(ids, nameOf));

function keptKeys(ids: Int32Array): string[] {
  const tokens = freshKeys(ids);
  return Array.from(ids, (_, at) => tokenAt(tokens, at));
}

const keptAt = (keys: string[], at: number): string => keys[at] ?? "";
const reuse = (keys: string[], positions: Int32Array): string[] =>
  Array.from(positions, (at) => keptAt(keys, at));
const native = (): Map<string, number> => new Map();

const common = { unit: "ns", cases: SIZES, portable: true };

export const suites: Suite[] = [
  {
    ...common,
    name: "ascii",
    title: "ASCII case-insensitive key",
    contenders: {
      [OURS]: fourOperations(
        keptKeys,
        asMap(() => new Names(), keptAt),
      ),
      "`toLowerCase`": fourOperations(
        keptKeys,
        asMap(native, (keys, at) => keptAt(keys, at).toLowerCase()),
      ),
    },
    comparisons: [versus("`toLowerCase`")],
  },
  {
    ...common,
    name: "string-reused",
    title: "Exact string, reused",
    contenders: {
      [OURS]: fourOperations(
        keptKeys,
        asMap(() => new Strings(), keptAt),
        reuse,
      ),
      "`Map`": fourOperations(keptKeys, asMap(native, keptAt), reuse),
    },
    comparisons: [versus("`Map`")],
  },
  {
    ...common,
    name: "string-fresh",
    title: "Exact string, fresh",
    contenders: {
      [OURS]: fourOperations(
        freshKeys,
        asMap(() => new Strings(), tokenAt),
      ),
      "`Map`": fourOperations(freshKeys, asMap(native, tokenAt)),
    },
    comparisons: [versus("`Map`")],
  },
];
