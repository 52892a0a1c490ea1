types:
  WordPair:
    description: Two words that follow each other.
    struct: { first: string, second: string }

containers:
  PairCounts: { kind: map, key: WordPair, value: u32 }
  WordIds: { kind: map, key: string, value: u32 }
