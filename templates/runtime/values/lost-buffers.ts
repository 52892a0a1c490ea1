/** Whether a typed array looks empty only because its buffer was detached, or has shrunk away from it. */
export function isLost(value: unknown): boolean {
  if (!ArrayBuffer.isView(value)) return false;
  try {
    (value as Uint8Array).keys();
    return false;
  } catch {
    return true;
  }
}

export function lostError(subject: string): TypeError {
  return new TypeError(`${subject} is a typed array whose buffer was detached or has shrunk`);
}
