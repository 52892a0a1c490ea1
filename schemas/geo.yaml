types:
  Voxel:
    description: A cell of the world grid.
    struct: { x: i32, y: i32, z: i32 }
  Vec3:
    struct: { x: f32, y: f32, z: f32 }
  Particle:
    struct:
      position: Vec3
      velocity: Vec3
      alive: bool

containers:
  Terrain:
    description: The material of each cell that is not air.
    kind: map
    key: Voxel
    value: u16
    snapshot: true
  Visited: { kind: set, element: Voxel }
  Particles: { kind: array, element: Particle, size: 4096, methods: [get, set] }
  VertexIds:
    description: Mesh vertices by exact bits, so that a normal of -0 stays apart from one of 0.
    kind: map
    key: { array: f32, size: 6 }
    value: u32
    identity: same-value
    order: any
    methods: [getOrInsert]
  Transforms: { kind: array, element: { array: f64, size: 16 }, size: 8, methods: [get, set] }
  Histogram: { kind: array, element: u32, size: 256, methods: [get, set] }
  Heightmap:
    kind: array
    element: f32
    size: [16, 16]
    snapshot: true
    methods: [get, set, toBytes]
  Outline: { kind: array, element: Voxel, size: runtime, snapshot: true }
