const objectIds = /* @__PURE__ */ new WeakMap<object, number>();

let lastObjectId = 0;

/** A number that stands for `object` as long as it lives. */
export function objectId(object: object): number {
  const id = objectIds.get(object);
  if (id !== undefined) return id;
  objectIds.set(object, ++lastObjectId);
  return lastObjectId;
}

export function sameValueZero(left: unknown, right: unknown): boolean {
  return left === right || (Number.isNaN(left) && Number.isNaN(right));
}
