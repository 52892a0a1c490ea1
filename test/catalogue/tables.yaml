containers:
  Gazetteer:
    kind: map
    key: { struct: { name: { type: string, identity: case-insensitive }, country: string } }
    value: { struct: { zone: string, lat: f32, aliases: { list: string } } }
    storage: packed
  Vocabulary: { kind: set, element: bytes, slices: true, storage: packed }
  Stems: { kind: map, key: string, value: u32, slices: true, storage: packed }
  Squares:
    {
      kind: map,
      key: string,
      value: { nullable: u64 },
      slices: true,
      data: { file: squares.csv, header: true },
    }
  Roots:
    {
      kind: map,
      key: u64,
      value: string,
      data: { file: squares.csv, header: true, columns: { key: 2, value: 1 } },
    }
  Measures:
    kind: map
    key: { struct: { time: u32 } }
    value: { struct: { place: string, level: f32, ratio: f64, size: u32, isLow: bool } }
    data: tables.csv
  Labelled: { kind: set, element: { struct: { labels: { record: f32 } } }, data: tables.csv }
  Completions:
    {
      kind: map,
      key: string,
      value: u32,
      order: sorted,
      identity: ascii-case-insensitive,
      data: { file: squares.csv, header: true },
    }
  Timeline:
    kind: multimap
    key: { struct: { place: string, size: { type: u32, descending: true } } }
    value: { struct: { time: u32 } }
    order: sorted
    data: tables.csv
  Tokens: { kind: interner, element: bytes, slices: true, data: tokens.txt }
  Keywords: { kind: interner, element: string, slices: true, entries: [if, else] }
  Suffixes: { kind: multimap, key: bytes, value: u8, order: sorted, entries: { "00": 1 } }
  Symbols:
    { kind: multimap, key: string, value: u8, identity: nfc, order: sorted, entries: { "😀": 1 } }
  Signatures: { kind: multimap, key: bytes, value: string, order: sorted, storage: packed }
  Lexicon: { kind: interner, element: string, storage: packed }
  Hosts:
    { kind: set, element: string, identity: ascii-case-insensitive, order: sorted, storage: packed }
