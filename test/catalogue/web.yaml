types:
  Connection:
    import: { from: ./web-support.js, name: Connection, samples: sampleConnections }
  Policy:
    import: { from: ./web-support.js, name: Policy, clone: clonePolicy, samples: samplePolicies }
  Host:
    description: A host name, with or without the dot of the DNS root.
    type: string
    identity: { from: ./web-support.js, canonical: canonicalHost }
  Link:
    description: Two nodes that are linked, in either direction.
    tuple: [u32, u32]
    identity: { from: ./web-support.js, equals: sameLink }
    hash: { from: ./web-support.js, name: hashLink }

containers:
  HeaderValues: { kind: map, key: string, value: string, identity: ascii-case-insensitive }
  SeenPages: { kind: set, element: string, identity: uri }
  Policies: { kind: map, key: Host, value: Policy }
  BytesSent: { kind: map, key: Connection, value: i53, identity: reference }
  Attachments: { kind: map, key: unknown, value: unknown, identity: reference }
  Latencies: { kind: map, key: Link, value: f32 }
  Blobs:
    description: Bodies by ETag. The hash matches the one that picks a cache shard elsewhere.
    kind: map
    key: { string: 40 }
    value: bytes
    hash: murmur3
  Routes: { kind: map, key: string, value: u16, hash: fnv1a }
  Checksums:
    description: CRC-32 values, which are well spread as they are.
    kind: set
    element: u32
    hash: identity
  Responses:
    description: Bodies by tenant and page, for five minutes and up to 64 MB.
    kind: map
    key: { struct: { tenant: string, page: u32 } }
    value: bytes
    size: runtime
    evict: least-recently-used
    ttl: 5m
    weight: { from: ./web-support.js, name: bytesOf, max: 64_000_000 }
    snapshot: true
    fetch: true
  Lookups:
    description: What a search gave, asked once for each query.
    kind: map
    key: json
    value: { param: Result }
    size: 1000
    evict: least-recently-used
    fetch: true
    methods: [fetch, delete]
