containers:
  GroupIds:
    kind: interner
    element: { list: { nullable: { union: [string, f64, bool] } } }
    methods: [intern]
