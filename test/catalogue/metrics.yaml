types:
  Labels: { record: string }
  Headers: { record: { union: [string, { list: string }] } }

containers:
  Counts: { kind: map, key: Labels, value: u32, snapshot: true }
  Results: { kind: map, key: json, value: json, size: 64, evict: least-recently-used, json: true }
  Requests:
    kind: map
    key: { struct: { path: string, headers: Headers, query: { list: json } } }
    value: { record: { struct: { at: date, tries: { optional: u8 } } } }
    hash: siphash
    json: true
  Defaults: { kind: map, key: Labels, value: json, entries: [[{ a: x }, { retries: [1, null] }]] }
  Shipped: { kind: map, key: json, value: Labels, storage: packed }
