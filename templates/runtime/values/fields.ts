/** An optional field that is undefined is left out. */
export function fieldIfDefined<Field extends string, T>(
  field: Field,
  value: T,
): Partial<Record<Field, Exclude<T, undefined>>> {
  return (value === undefined ? {} : { [field]: value }) as Partial<
    Record<Field, Exclude<T, undefined>>
  >;
}

export function assignOptional(target: object, field: string, value: unknown): void {
  if (value === undefined) Reflect.deleteProperty(target, field);
  else
    Object.defineProperty(target, field, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
}

export const optionalField = <T extends object, Field extends keyof T>(
  owner: T,
  field: Field,
): T[Field] | undefined =>
  owner[field] === Reflect.get(Object.prototype, field, owner) ? undefined : owner[field];
