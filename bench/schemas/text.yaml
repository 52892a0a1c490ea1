types:
  Link: { struct: { from: string, to: string } }
  Cell: { nullable: { union: [string, f64, bool] } }

containers:
  Strings: { kind: map, key: string, value: i32 }
  Dictionary: { kind: set, element: string, methods: [has] }
  Names: { kind: map, key: string, value: i32, identity: ascii-case-insensitive }
  Links: { kind: map, key: Link, value: i32 }
  Prices: { kind: map, key: { struct: { shop: string, item: u32 } }, value: i32 }
  StringCache: { kind: map, key: string, value: i32, size: runtime, evict: least-recently-used }
  RowIds: { kind: interner, element: { list: Cell }, methods: [intern] }
  Tokens: { kind: map, key: bytes, value: i32, snapshot: true }
  SortedNames: { kind: set, element: string, order: sorted }
  SortedFoldedNames: { kind: set, element: string, order: sorted, identity: case-insensitive }
