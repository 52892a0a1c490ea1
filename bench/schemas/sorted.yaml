types:
  Reading: { struct: { series: i32, time: i32 } }

containers:
  Readings: { kind: map, key: Reading, value: i32, order: sorted }
  SortedIntegers: { kind: map, key: i32, value: i32, order: sorted }
  SortedStrings: { kind: map, key: string, value: i32, order: sorted }
  LatestReadings:
    kind: map
    key: { struct: { series: i32, time: { type: i32, descending: true } } }
    value: i32
    order: sorted
  RisingList: { kind: array, element: Reading, size: runtime }
  FallingList: { kind: array, element: { type: Reading, descending: true }, size: runtime }
