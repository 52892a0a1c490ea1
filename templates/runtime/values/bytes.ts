/** Also true of a Uint8Array from another realm, such as a test sandbox or an iframe. */
export const isBytes = (value: unknown): boolean => {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === "[object Uint8Array]")
  );
};

/** Whether `bytes` stands in `stored` at `start`. */
export function holdsBytes(stored: Uint8Array, start: number, bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (stored[start + i] !== bytes[i]) return false;
  return true;
}

export function sameBytes(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && holdsBytes(left, 0, right);
}

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i]) return (left[i] ?? 0) - (right[i] ?? 0);
  }
  return left.length - right.length;
}

export const noBytes: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** A copy with a buffer of its own. A Buffer's `slice` would share memory. */
export function copyOfBytes(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const copy = new Uint8Array(end - start);
  if (copy.length > 64) copy.set(bytes.subarray(start, end));
  else for (let i = 0; i < copy.length; i++) copy[i] = bytes[start + i] ?? 0;
  return copy;
}
