types:
  WordPair:
    description: Two words that follow each other.
    struct: { first: string, second: string }

containers:
  PairCounts: { kind: map, key: WordPair, value: u32, methods: [addTo, iterator] }
  WordIds: { kind: map, key: string, value: u32, methods: [get, set, has] }
  WordCounts:
    description: How often each word occurs, in any letter case.
    kind: multiset
    element: string
    identity: case-insensitive
    snapshot: true
  Postings:
    description: An inverted index, from a word's id to the lines that it is on.
    kind: multimap
    key: u32
    value: u32
    snapshot: true
  Symbols: { kind: interner, element: string, slices: true, snapshot: true }
  Translations:
    description: What a service answered, for five minutes.
    kind: map
    key: { struct: { language: { enum: [de, fr, ja] }, text: string } }
    value: string
    size: 1000
    evict: least-recently-used
    ttl: 5m
    methods: [get, set]
  SqlKeywords:
    kind: set
    element: string
    identity: ascii-case-insensitive
    entries: [select, from, where, group, by, having, order, limit, join, on, as, and, or, not, in]
    methods: [has]
  Units:
    description: Suffixes of a duration.
    kind: map
    key: string
    value: { struct: { name: string, milliseconds: i53 } }
    entries:
      ms: { name: millisecond, milliseconds: 1 }
      s: { name: second, milliseconds: 1_000 }
      min: { name: minute, milliseconds: 60_000 }
      h: { name: hour, milliseconds: 3_600_000 }
    methods: [get]
