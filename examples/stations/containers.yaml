types:
  Summary: { struct: { least: f64, most: f64, sum: f64, count: f64 } }

containers:
  Names:
    kind: interner
    element: string
    slices: true
    methods: [iterator, internSlice, idOfSlice]
  Summaries:
    kind: array
    element: Summary
    size: runtime
    description: By the id of the name.
    methods: [columns, get, push]
