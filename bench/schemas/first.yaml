types:
  Voxel: { struct: { x: i32, y: i32, z: i32 } }

containers:
  Cells: { kind: map, key: Voxel, value: i32 }
  LeanCells: { kind: map, key: Voxel, value: i32, methods: [addTo] }
