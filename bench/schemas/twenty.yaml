# Twenty containers in one module, so that they share its helpers.
containers:
  IntMap: { kind: map, key: i32, value: i32 }
  IntSet: { kind: set, element: i32, order: any }
  UnsignedMap: { kind: map, key: u32, value: i32 }
  UnsignedSet: { kind: set, element: u32, order: any }
  SafeMap: { kind: map, key: i53, value: i32 }
  SafeSet: { kind: set, element: i53, order: any }
  FloatMap: { kind: map, key: f64, value: i32 }
  FloatSet: { kind: set, element: f64, order: any }
  WideMap: { kind: map, key: u64, value: i32 }
  WideSet: { kind: set, element: u64, order: any }
  TextMap: { kind: map, key: string, value: i32 }
  TextSet: { kind: set, element: string, order: any }
  PairMap: { kind: map, key: { struct: { x: i32, y: i32 } }, value: i32 }
  PairSet: { kind: set, element: { struct: { x: i32, y: i32 } }, order: any }
  MixedMap: { kind: map, key: { struct: { x: u32, y: f32 } }, value: i32 }
  MixedSet: { kind: set, element: { struct: { x: u32, y: f32 } }, order: any }
  TupleMap: { kind: map, key: { tuple: [i32, u16] }, value: i32 }
  TupleSet: { kind: set, element: { tuple: [i32, u16] }, order: any }
  MaybeMap: { kind: map, key: { nullable: i32 }, value: i32 }
  MaybeSet: { kind: set, element: { nullable: i32 }, order: any }
