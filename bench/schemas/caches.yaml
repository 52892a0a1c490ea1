types:
  User: { struct: { tenant: string, user: u32 } }

containers:
  Sessions: &cache
    kind: map
    key: User
    value: i32
    size: runtime
    evict: least-recently-used
    ttl: 1h
  NamedSessions: { <<: *cache, key: string }
  Pages: &weighed
    kind: map
    key: User
    value: i32
    size: runtime
    evict: least-recently-used
    weight: { from: ../workloads/weights.ts, name: weightOf, max: 1 }
  NamedPages: { <<: *weighed, key: string }
  Profiles: { <<: *cache, fetch: true }
