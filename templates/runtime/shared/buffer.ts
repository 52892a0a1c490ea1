/** Set by `attach` for the constructor that it calls, which then allocates nothing. */
let handedBuffer: SharedArrayBuffer | undefined;

export function obtainBuffer(
  owner: string,
  fingerprint: bigint,
  bytes: number,
  prepare?: (buffer: SharedArrayBuffer) => void,
): SharedArrayBuffer {
  const handed = handedBuffer;
  handedBuffer = undefined;
  if (handed !== undefined) return handed;
  if (typeof SharedArrayBuffer === "undefined")
    throw new Error(
      `${owner} needs SharedArrayBuffer, which a page has only if it is cross-origin isolated`,
    );
  const buffer = new SharedArrayBuffer(bytes);
  new BigUint64Array(buffer, 0, 1)[0] = fingerprint;
  prepare?.(buffer);
  return buffer;
}

export function handOver(
  owner: string,
  fingerprint: bigint,
  bytes: number,
  handle: SharedArrayBuffer,
): void {
  if (Object.prototype.toString.call(handle) !== "[object SharedArrayBuffer]")
    throw new TypeError(`${owner}: a handle must be a SharedArrayBuffer`);
  if (handle.byteLength !== bytes || new BigUint64Array(handle, 0, 1)[0] !== fingerprint) {
    throw new RangeError(
      `${owner}: the handle is of another schema: its kind, types, identity, hash or size differ`,
    );
  }
  handedBuffer = handle;
}
