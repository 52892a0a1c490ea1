containers:
  Ranks: { kind: map, key: bytes, value: i32, slices: true, methods: [getSlice, setSlice] }
