containers:
  PackedRanks:
    { kind: map, key: bytes, value: i32, slices: true, storage: packed, methods: [getSlice, pack] }
