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
