types:
  Tile:
    struct: { zoom: u8, x: u32, y: u32 }
  Progress:
    struct: { done: u32, failed: u32, stage: { enum: [idle, fetching, drawing] } }

containers:
  TileHits:
    description: How often each map tile was asked for, counted by all workers together.
    kind: map
    key: Tile
    value: u32
    size: 10_000
    storage: shared
    snapshot: true
    methods: [get, addTo, handle]
  ClaimedJobs:
    description: The worker whose tryAdd succeeds does the job.
    kind: set
    element: { string: 24 }
    identity: ascii-case-insensitive
    size: 1024
    storage: shared
    methods: [tryAdd, handle]
  WorkerProgress:
    kind: array
    element: Progress
    size: 64
    storage: shared
    methods: [get, set, handle]
