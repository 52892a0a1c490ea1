export const wordSet = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Globals and type parameters that templates write as plain text. No declaration may hide one. */
export const NAMES_IN_USE = wordSet(`
  Array ArrayBuffer ArrayBufferLike AsyncGenerator AsyncIterable AsyncIterableIterator Atomics Base BigInt
  BigInt64Array BigUint64Array Buffer DataView Date Error Float32Array Float64Array Generator
  Infinity Int8Array Int16Array Int32Array Iterable IterableIterator Iterator IteratorResult JSON
  Map Math NaN Number Object Partial Promise Proxy ProxyHandler RangeError
  Readonly ReadonlyMap ReadonlySet Record Reflect RegExp ReturnType Set SharedArrayBuffer String
  Symbol T TypeError U Uint8Array Uint8ClampedArray ArrayLike Uint16Array Uint32Array WeakMap
  AbortController PromiseLike parseInt
`);

/** Words that cannot be imported by name in JavaScript or TypeScript. */
export const RESERVED_WORDS = wordSet(`
  any arguments await bigint boolean break case catch class const continue debugger default delete do
  else enum eval export extends false finally for function if implements import in instanceof interface
  let never new null number object package private protected public return static string super switch
  symbol this throw true try typeof undefined unknown var void while with yield
`);
