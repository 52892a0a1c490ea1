types:
  Transition:
    struct:
      at: { type: i53, description: "When it takes effect, in milliseconds since 1970 UTC." }
      offset: { type: i32, description: Seconds ahead of UTC. }
      daylight: bool
    identity: { by: [at] }

containers:
  Transitions:
    kind: array
    element: Transition
    size: runtime
    methods: [length, columns, get, sort, binarySearch]
  Zones:
    description: The zones that have been built, by name.
    kind: map
    key: string
    identity: ascii-case-insensitive
    value: { import: { from: ./zone.ts, name: Zone } }
    methods: [getOrInsertComputed]
