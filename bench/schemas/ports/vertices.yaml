containers:
  VertexIds: { kind: interner, element: { list: f64 }, slices: true, methods: [internSlice] }
