types:
  Route:
    struct:
      host: { type: string, identity: ascii-case-insensitive }
      path: string

containers:
  RouteHits:
    description: Requests for each route, counted by every server.
    kind: map
    key: Route
    value: i53
    storage: redis
    methods: [get, addTo]
  CrawledPages: { kind: set, element: string, identity: uri, storage: redis, methods: [tryAdd] }
  SeatHolders:
    description: Who holds each seat of a hall, by row and number.
    kind: array
    element: { nullable: u64 }
    size: [40, 60]
    storage: redis
    methods: [get, set]
