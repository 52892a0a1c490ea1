include: [geo.yaml]

types:
  EntityId: { range: [0, 99_999] }
  Square:
    description: A square of the board.
    struct: { file: { range: [1, 8] }, rank: { range: [1, 8] } }
  Hitbox:
    union:
      - struct: { kind: { enum: [sphere] }, radius: f32 }
      - struct: { kind: { enum: [box] }, extent: Vec3, turned: { optional: f32 } }
    tag: kind

containers:
  Entities:
    kind: set
    element: EntityId
    hash: direct
    order: any
    snapshot: true
    methods: [has, add, delete]
  Hitboxes:
    kind: map
    key: EntityId
    value: Hitbox
    hash: direct
    json: true
    methods: [get, set]
  Pieces: { kind: map, key: Square, value: { param: Piece }, methods: [get, set, delete] }
  Occupants:
    description: Who is in each cell.
    kind: map
    key: Voxel
    value: Entities
    methods: [get, set]
  PathCosts:
    description: The costs that were asked for most recently.
    kind: map
    key: { tuple: [Voxel, Voxel] }
    value: f32
    size: runtime
    evict: least-recently-used
    snapshot: true
    methods: [get, set]
  Commands:
    kind: map
    key: { string: 16 }
    value: u32
    identity: ascii-case-insensitive
    slices: true
    methods: [getSlice]
  Leaderboard:
    description: Players from the lowest score to the highest.
    kind: set
    element: { struct: { score: u32, player: string } }
    order: sorted
    snapshot: true
    methods: [add, last]
