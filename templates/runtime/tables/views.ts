let block: ArrayBuffer | undefined;
let bytesLeft = 0;

/** A zeroed array. Small ones share blocks, since allocating costs more than filling. */
export function cut<T>(
  Kind: { new (buffer: ArrayBuffer, at: number, length: number): T; BYTES_PER_ELEMENT: number },
  length: number,
): T {
  const bytes = Math.ceil((length * Kind.BYTES_PER_ELEMENT) / 8) * 8;
  if (bytes > 512) return new Kind(new ArrayBuffer(bytes), 0, length);
  if (!block || bytes > bytesLeft) {
    bytesLeft = 2048;
    block = new ArrayBuffer(bytesLeft);
  }
  bytesLeft -= bytes;
  return new Kind(block, bytesLeft, length);
}
