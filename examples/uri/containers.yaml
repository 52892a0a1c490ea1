types:
  Part: { enum: [scheme, userinfo, host, port, path, query, fragment] }

containers:
  Frontier:
    description: The URIs seen so far, each in its first spelling.
    kind: set
    element: string
    identity: uri
    methods: [tryAdd]
  UriParts:
    description: The parts of one URI. An absent part is null, which differs from an empty one.
    kind: array
    element: { nullable: string }
    size: 7
    methods: [get, set, iterator]
  PartIndexes:
    kind: map
    key: Part
    value: u8
    entries: { scheme: 0, userinfo: 1, host: 2, port: 3, path: 4, query: 5, fragment: 6 }
    methods: [getOrThrow, iterator]
  Segments:
    kind: array
    element: string
    size: runtime
    methods: [at, reverse, toArray]
