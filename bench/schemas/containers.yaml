types:
  Voxel: { struct: { x: i32, y: i32, z: i32 } }
  Vertex: { struct: { x: f32, y: f32, z: f32 } }
  Axis: { range: [-40, 40] }
  Cell: { struct: { x: Axis, y: Axis, z: Axis } }
  Id: { range: [0, 139_999] }
  Body: { struct: { x: f64, y: f64, vx: f64, vy: f64 } }

containers:
  Integers: { kind: map, key: i32, value: i32 }
  IntegersInAnyOrder: { kind: map, key: i32, value: i32, order: any }
  Voxels: { kind: map, key: Voxel, value: i32, snapshot: true }
  WideIntegers: { kind: map, key: u64, value: i32 }
  Uuids: { kind: map, key: { bytes: 16 }, value: i32 }

  BriefIntegers: { kind: map, key: i32, value: i32, methods: [get, set] }
  LeanIntegers: { kind: map, key: i32, value: i32, methods: [get, set, delete] }
  LeanIdMap: { kind: map, key: Id, value: i32, hash: direct, methods: [get, set, delete] }

  IntegerSet: { kind: set, element: i32 }
  IntegerSetInAnyOrder: { kind: set, element: i32, order: any }

  IdMap: { kind: map, key: Id, value: i32, hash: direct }
  IdMapInAnyOrder: { kind: map, key: Id, value: i32, hash: direct, order: any }
  IdBits: { kind: set, element: Id, hash: direct, order: any }
  Rows: { kind: interner, element: { list: i32 }, slices: true, methods: [internSlice] }
  WordCounts: { kind: map, key: string, value: i32, slices: true }
  ByteWordCounts: { kind: map, key: bytes, value: i32, slices: true }

  IntegerCache: { kind: map, key: i32, value: i32, size: runtime, evict: least-recently-used }
  VoxelCache: { kind: map, key: Voxel, value: i32, size: runtime, evict: least-recently-used }

  IntegerList: { kind: array, element: i32, size: runtime }
  Bodies: { kind: array, element: Body, size: 1_000_000 }
  Numbers: { kind: array, element: i32, size: 65_536 }
  VoxelList: { kind: array, element: Voxel, size: runtime }

  Visited: { kind: set, element: Voxel, order: any }
  Reached: { kind: set, element: Cell, hash: direct, order: any }
  Frontier: { kind: array, element: Cell, size: runtime }
  VertexIds: { kind: interner, element: Vertex }
  WordIds: { kind: interner, element: string }
  Trigrams: { kind: map, key: { tuple: [i32, i32, i32] }, value: u32 }

  Counts: { kind: multiset, element: i32 }
  Groups: { kind: multimap, key: i32, value: i32 }

  SharedIntegers: { kind: map, key: i32, value: i32, size: 100_000, storage: shared }
  SharedNames: { kind: map, key: { string: 16 }, value: i32, size: 100_000, storage: shared }
  RemoteIntegers: { kind: map, key: i32, value: i32, storage: redis }
