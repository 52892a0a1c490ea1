/** Does not compile unless every `Narrow` is a `Wide`. */
export type Fits<Narrow extends Wide, Wide> = [Narrow] extends [Wide] ? unknown : never;

/** The stored type spells a field such as `200` as a string. */
type NameOf<Field> = Field extends number ? `${Field}` : Field;

/**
 * The required fields of `Own`, at any depth, that `Stored` lacks. A symbol or a name that starts
 * with `_` may be a brand, so the generator refuses those that are not.
 */
export type Lacking<Own, Stored> = Own extends
  string | number | bigint | boolean | Date | Uint8Array | null | undefined
  ? never
  : Stored extends unknown
    ? Own extends Stored
      ? Own extends readonly unknown[]
        ? {
            [At in keyof Own]-?: Lacking<
              Own[At],
              Stored[At extends keyof Stored ? At : number & keyof Stored]
            >;
          }[number & keyof Own]
        : {
            [Field in keyof Own]-?: NameOf<Field> extends keyof Stored
              ? Lacking<Own[Field], Stored[NameOf<Field>]>
              : Field extends symbol | `_${string}`
                ? never
                : [Own[Field]] extends [never]
                  ? never
                  : undefined extends Own[Field]
                    ? never
                    : number extends Field
                      ? never
                      : Field;
          }[keyof Own]
      : never
    : never;

/** What a Standard Schema gives. */
export type OutputOf<T> = T extends { readonly "~standard": { readonly types?: infer U } }
  ? U extends { readonly output: infer Output }
    ? Output
    : never
  : never;

/** Without `strictNullChecks`, zod and its kind take some required fields for optional, so nothing can be checked. */
export type IfStrict<T> = undefined extends string ? never : T;

/**
 * `T` without what may be anything, or any object. `U` is known to fit. The compiler unfolds an array that contains
 * itself at once, so `Arrays` counts the arrays around `T`, and the check stops at eight.
 */
export type Known<T, U, Arrays extends 0[] = []> = unknown extends T
  ? never
  : T extends U | Date | Uint8Array
    ? T
    : T extends symbol
      ? never
      : [object, keyof T] extends [T, keyof typeof Object.prototype]
        ? never
        : T extends readonly unknown[]
          ? Arrays["length"] extends 8
            ? never
            : { [At in keyof T]: Known<T[At], U, [...Arrays, 0]> }
          : { [Field in keyof T]: T[Field] } extends T
            ? { [Field in keyof T]: Known<T[Field], U> }
            : T;

/** Deeply readonly, but for dates and bytes. */
export type Frozen<T> = T extends
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined
  | Date
  | Uint8Array
  | ((...values: never[]) => unknown)
  ? T
  : { readonly [Field in keyof T]: Frozen<T[Field]> };

/** Still a `T`, but a call of one of its methods `Changes` does not compile. */
type Unchanging<T, Changes> = {
  readonly [Name in keyof T]: Name extends Changes
    ? T[Name] extends (...values: infer Values) => infer Result
      ? (this: "a copy, so the change would be lost", ...values: Values) => Result
      : never
    : T[Name];
};

export type ReadonlyDate = Unchanging<Date, `set${string}`>;

export type ReadonlyBytes = Unchanging<
  Uint8Array,
  "set" | "fill" | "copyWithin" | "sort" | "reverse" | `setFrom${string}`
>;
