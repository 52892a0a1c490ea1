/** Maps A-Z to a-z without a branch, which mixed case would mispredict. */
export const lowerAscii = (unit: number): number => {
  return unit | ((((64 - unit) & (unit - 91)) >> 31) & 32);
};

export const sameIgnoringAsciiCase = (left: string, right: string): boolean => {
  const length = left.length;
  if (length !== right.length) return false;
  if (left === right) return true;
  for (let i = 0; i < length; i++) {
    if (lowerAscii(left.charCodeAt(i)) !== lowerAscii(right.charCodeAt(i))) return false;
  }
  return true;
};

export function compareIgnoringAsciiCase(left: string, right: string): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    const order = lowerAscii(left.charCodeAt(i)) - lowerAscii(right.charCodeAt(i));
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

export const lowerAsciiText = (text: string): string =>
  /[\u0080-\uffff]/.test(text)
    ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase())
    : text.toLowerCase();
