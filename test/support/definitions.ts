const point = { struct: { x: "i32", y: "f32" } };
const saved = { snapshot: true, json: true };
const cache = { size: "runtime", evict: "least-recently-used" };
export const WEIGHT = { from: "./user.js", name: "weightOf", max: 20 };
const id = { range: [0, 99] };

/** Between them they have every kind, core, feature and storage. */
export const DEFINITIONS = [
  { kind: "map", key: "i32", value: "i32", ...saved },
  { kind: "map", key: "string", value: point, slices: true, order: "any" },
  { kind: "map", key: point, value: "u8", ...cache, ...saved },
  { kind: "map", key: id, value: "u8", hash: "direct", order: "any" },
  { kind: "map", key: "u8", value: point, size: 9, storage: "shared", snapshot: true },
  { kind: "map", key: "string", value: point, entries: { a: { x: 1, y: 2 } }, slices: true },
  { kind: "map", key: "string", value: "u8", storage: "redis" },
  { kind: "set", element: { tuple: ["u8", "u8"] }, size: 9, ...saved },
  { kind: "set", element: id, hash: "direct", order: "any" },
  { kind: "set", element: "bytes", ...cache, slices: true },
  { kind: "map", key: "string", value: "u8", ...cache, ttl: "1s", weight: WEIGHT, snapshot: true },
  { kind: "set", element: "string", size: 5, evict: "oldest", ttl: 80, renew: true, slices: true },
  { kind: "map", key: point, value: "string", ...cache, ttl: "1s", fetch: true },
  { kind: "set", element: "string", entries: ["a", "b"] },
  { kind: "set", element: "string", storage: "packed", identity: "nfc" },
  { kind: "map", key: "bytes", value: point, storage: "packed", slices: true },
  { kind: "set", element: "string", storage: "redis" },
  { kind: "map", key: point, value: "string", order: "sorted", ...saved },
  { kind: "set", element: "string", order: "sorted" },
  { kind: "map", key: "string", value: point, entries: { b: { x: 1, y: 2 } }, order: "sorted" },
  {
    kind: "multimap",
    key: "u8",
    value: "string",
    entries: [
      [2, "a"],
      [1, "b"],
      [2, "c"],
    ],
    order: "sorted",
  },
  { kind: "multimap", key: "bytes", value: "string", storage: "packed", order: "sorted" },
  { kind: "interner", element: "string", entries: ["b", "a"], slices: true },
  { kind: "interner", element: "bytes", storage: "packed", slices: true },
  { kind: "multiset", element: "u16", ...saved },
  { kind: "multimap", key: "i32", value: "string", ...saved },
  { kind: "interner", element: "string", slices: true, ...saved },
  { kind: "array", element: point, size: "runtime", ...saved },
  { kind: "array", element: "u8", size: [2, 2], storage: "shared" },
  { kind: "array", element: "u8", size: 4, storage: "redis" },
];
