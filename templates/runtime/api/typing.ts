/** Does not compile unless every `Narrow` is a `Wide`. */
export type Fits<Narrow extends Wide, Wide> = [Narrow] extends [Wide] ? unknown : never;

/**
 * The required fields of `Own`, at any depth, that `Stored` lacks. A symbol or a name that starts
 * with `_` is a brand.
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
            [Field in keyof Own]-?: Field extends keyof Stored
              ? Lacking<Own[Field], Stored[Field]>
              : Field extends symbol | `_${string}`
                ? never
                : undefined extends Own[Field]
                  ? never
                  : Field;
          }[keyof Own]
      : never
    : never;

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

/** Every object is assignable to this, and none is a subtype of it. */
type ArgumentMark = { readonly valueOf: (() => unknown) & { readonly isArgument?: never } };

/** Takes all that `T` takes. Given this and the type of a result, inference chooses the result's. */
export type Argument<T> = T extends object ? T & ArgumentMark : T;
