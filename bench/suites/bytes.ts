import { createRequire } from "node:module";
import { Uuids } from "../generated/containers.ts";
import { OURS, SIZES, type Suite, versus } from "../harness/suite.ts";
import { scramble } from "../workloads/random.ts";
import { asMap, fourOperations, type Usage } from "../workloads/table.ts";

interface RonomonTable {
  set(key: Buffer, keyOffset: number, value: Buffer, valueOffset: number): number;
  get(key: Buffer, keyOffset: number, value: Buffer, valueOffset: number): number;
  unset(key: Buffer, keyOffset: number): number;
}

const require = createRequire(import.meta.url);

// The package refuses to load where a buffer can exceed 4 GiB, as it can from Node 22 on.
Object.assign(require("node:buffer") as object, { kMaxLength: 2 ** 32 });
const Ronomon = require("@ronomon/hash-table") as new (
  keySize: number,
  valueSize: number,
) => RonomonTable;

function uuidKeys(ids: Int32Array): Buffer[] {
  const words = Int32Array.from({ length: ids.length * 4 }, (_, at) =>
    scramble((ids[at >> 2] ?? 0) * 4 + (at & 3)),
  );
  return Array.from(ids, (_, at) => Buffer.from(words.buffer, at * 16, 16));
}

const uuidAt = (keys: Buffer[], at: number): Buffer => keys[at] as Buffer;

const number = new Int32Array(1);
const numberBytes = Buffer.from(number.buffer);

const ronomon: Usage<Buffer[], RonomonTable> = {
  create: () => new Ronomon(16, 4),
  set(table, keys, at, value) {
    number[0] = value;
    table.set(uuidAt(keys, at), 0, numberBytes, 0);
  },
  get: (table, keys, at) =>
    table.get(uuidAt(keys, at), 0, numberBytes, 0) === 1 ? number[0] : undefined,
  delete: (table, keys, at) => table.unset(uuidAt(keys, at), 0) === 1,
};

export const suites: Suite[] = [
  {
    name: "bytes",
    title: "`{ bytes: 16 }` key",
    unit: "ns",
    cases: SIZES,
    contenders: {
      [OURS]: fourOperations(
        uuidKeys,
        asMap(() => new Uuids(), uuidAt),
      ),
      "latin1 strings": fourOperations(
        uuidKeys,
        asMap(
          () => new Map<string, number>(),
          (keys, at) => uuidAt(keys, at).toString("latin1"),
        ),
      ),
      "@ronomon": fourOperations(uuidKeys, ronomon),
    },
    comparisons: [
      versus("latin1 strings"),
      { ...versus("@ronomon"), called: "@ronomon/hash-table" },
    ],
  },
];
