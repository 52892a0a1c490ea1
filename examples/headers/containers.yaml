types:
  FieldName: { type: string, identity: ascii-case-insensitive }

containers:
  FieldParts:
    description: One value for each part of each field, in first-seen order and spelling.
    kind: multimap
    key: FieldName
    value: string
    methods: [has, get, getAll, getAt, count, add, deleteAt, keys, same]
  UnsplitFields:
    description: Fields whose commas part nothing, since they hold a cookie, a date or a URI.
    kind: set
    element: FieldName
    entries:
      - Set-Cookie
      - Date
      - Expires
      - Last-Modified
      - If-Modified-Since
      - If-Unmodified-Since
      - If-Range
      - Retry-After
      - Location
      - Content-Location
      - Referer
    methods: [has]
  Months:
    kind: map
    key: string
    value: string
    slices: true
    entries:
      {
        Jan: "01",
        Feb: "02",
        Mar: "03",
        Apr: "04",
        May: "05",
        Jun: "06",
        Jul: "07",
        Aug: "08",
        Sep: "09",
        Oct: "10",
        Nov: "11",
        Dec: "12",
      }
    methods: [getSlice]
