export function bytesInUse(): number {
  // Buffers are given back only by the collection after the one that frees them.
  for (let count = 0; count < 3; count++) globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The heap and the buffers that what `build` returns keeps alive. */
export function retainedBytes<Built>(build: () => Built): [number, Built] {
  const before = bytesInUse();
  const built = build();
  return [bytesInUse() - before, built];
}
