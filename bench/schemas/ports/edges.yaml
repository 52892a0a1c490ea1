containers:
  CornerIds: { kind: interner, element: { struct: { x: i53, y: i53, z: i53 } }, methods: [intern] }
  EdgeIds:
    { kind: interner, element: { tuple: [i32, i32] }, identity: unordered, methods: [intern] }
