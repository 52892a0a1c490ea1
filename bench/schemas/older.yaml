target: es2020

containers:
  OlderIntegers: { kind: map, key: i32, value: i32 }
