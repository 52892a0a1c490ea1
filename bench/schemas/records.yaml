containers:
  LabelCounts: { kind: map, key: { record: string }, value: u32 }
  QueryCounts: { kind: map, key: json, value: u32 }
