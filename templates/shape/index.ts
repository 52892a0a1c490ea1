import type { Code } from "../code/code.ts";
import type { BigIntKind, FloatKind, IntegerKind, TypePlan } from "../plan/index.ts";

/**
 * All that a container knows about an element type and its identity.
 *
 * A value is checked and taken apart once, into local variables called its *parts*. Hashing,
 * comparing and storing then work on parts, so a getter runs once and nothing is half written.
 */
export interface Shape extends BareShape {
  /** What a write and a lookup accept, outside the class, where no type parameter is in scope. */
  readonly inputType: Code;
  readonly lookupType: Code;
  /** The types as the class's own methods spell them. */
  readonly api: Readonly<Record<"plain" | "input" | "lookup" | "result", Code>>;
}

/** A shape without the ways to spell its type. */
export interface BareShape extends Layout, Relation {
  /** Names helper functions: `hashVoxel`. */
  readonly title: string;
  readonly type: Code;
  /** The least that a lookup needs; the same as `type` unless `by` leaves fields out. */
  readonly probeType: Code;
  readonly parts: readonly Part[];
  /** Checks the variable that `intake` names, and declares the parts. */
  take(intake: Intake): Code;
  /** The parts of a value that is known to fit. */
  split(value: Code): Code[];
  build(parts: Parts, purpose: Purpose): Code;
  /** Freshly taken parts as they would come back from storage, where that differs. */
  readonly normalized?: (parts: Parts) => Parts;
  /** Writes the value exactly, for `decode` to read back. */
  encode(parts: Parts, sink: Sink): Code;
  /** An expression that reads one value. */
  decode(decoder: Decoder): Code;
  /** Whether a value is its own only part, so that copying it is a no-op. */
  readonly primitive?: boolean;
  /**
   * Whether `value` is one of the type's. Present for JavaScript primitives that are kept as they
   * are given, but for a −0.
   */
  readonly fits?: (value: Code) => Code;
  /** The same for an array or an object that `split` can take as it was given. */
  readonly fitsInPlace?: (value: Code) => Code;
  readonly arithmetic?: "integer" | "float" | "bigint";
  /** The fields or items that the identity looks at, the most significant first. */
  readonly leading?: readonly {
    readonly shape: Shape;
    readonly suffix: string;
    partsIn(parts: Parts): Parts;
  }[];
  /** All the fields or items, in the order of the parts. */
  readonly factors?: readonly { readonly shape: Shape }[];
  /** The type of the items, for a list or a long array. */
  readonly item?: Shape;
  /**
   * For a span: declares the parts of the items from `start` up to `end` in `source`, or runs the
   * intake's `otherwise`.
   */
  readonly takeSpan?: (intake: Intake, source: Code, start: Code, end: Code) => Code;
  /** For a span of bytes: declares the parts of the next value in `source`, where it lies. */
  readonly decodeSpan?: (variable: string) => Code;
  /** Present when the values can be numbered. */
  readonly domain?: Domain;
  /** Assigns the fields of an existing object. */
  readonly assign?: (parts: Parts, target: Code) => Code;
  /** The typed arrays that users may see, given one array for each lane. */
  readonly view?: (arrays: readonly Code[]) => { readonly type: Code; readonly value: Code };
}

/** Numbers the values that the identity tells apart, from 0 to below `count`. */
export interface Domain {
  readonly count: number;
  address(parts: Parts): Code;
  /** The parts of the value with this number. Those that the identity ignores are blank. */
  unpack(address: Code): Code[];
}

export interface Layout {
  readonly lanes: readonly Lane[];
  store(cells: readonly Cell[], parts: Parts): Code;
  load(cells: readonly Cell[]): Code[];
}

export interface Relation {
  /** Gives `sink` the same input for equal values, and different input otherwise. */
  feed(parts: Parts, sink: Sink): Code;
  /** `feed` of a primitive that fits, which need not be taken apart for it. */
  readonly feedValue?: (value: Code, sink: Sink) => Code;
  match(left: Parts, right: Parts): Code;
  /** `match` against a stored value, where that can be done without loading it. */
  readonly matchStored?: (cells: readonly Cell[], parts: Parts, foldAscii?: boolean) => Code;
  /** `match` against a value that is known to fit, where `split` would leave a branch that is never taken. */
  readonly matchValue?: (value: Code, parts: Parts) => Code;
  /** A number with the sign of the order; zero exactly when the values match. */
  readonly order?: (left: Parts, right: Parts) => Code;
  /** Present where the identity compares something that it first has to work out. */
  readonly normalForm?: NormalForm;
  /** 32-bit integers that sort as `order` does, the most significant first. */
  readonly rank?: (parts: Parts) => Code[];
}

/** One JavaScript value that stands for all the values that are the same. */
export interface NormalForm {
  readonly type: Code;
  readonly blank: Code;
  of(parts: Parts): Code;
  /** Compares the first of each side's parts, which are such forms. */
  readonly order: (left: Parts, right: Parts) => Code;
}

export type Parts = readonly Code[];

export interface Part {
  /** Follows a prefix to name the variable: `key` + `PositionX`. */
  readonly suffix: string;
  readonly type: Code;
  readonly probeType?: Code;
  /** The part of the type's zero, and of a row that holds nothing. */
  readonly blank: Code;
  /** Set when the identity ignores this part, so that a lookup does not have it. */
  readonly ignored?: boolean;
  /** Set on a normal form that is stored beside the value. */
  readonly isForm?: boolean;
  /** Set on the array of a span. The next two parts are its start and its end. */
  readonly opensSpan?: boolean;
  /** Set where the part may be the caller's own array, unless the intake `isKept`. */
  readonly isBorrowed?: boolean;
  /** For such a part that is stored as a reference: a function that copies it, and throws if the copy does not fit. */
  readonly copy?: Code;
  /** Set on a variable that a nullable, an optional or a union declares blank, and may then fill. */
  readonly mayBeBlank?: boolean;
  /** Set on a reference whose variable has the user's type when it was just taken, though the part is `unknown`. */
  readonly isTyped?: boolean;
}

/** `hand out` shares nothing with the container; `lend` may; `probe` lends only what counts. */
export type Purpose = "hand out" | "lend" | "probe";

export interface Intake {
  /** The variable that holds the value, and the prefix of its parts. */
  readonly variable: string;
  /** Starts an error message: `Terrain: key`. Inside a record, it is an expression. */
  readonly subject: string | Code;
  /** `store` makes private copies, `inspect` does not, and `probe` reads only what counts. */
  readonly to: "store" | "inspect" | "probe";
  /** Set if a user's code may run while the parts are in use, so that they may share nothing with the caller. */
  readonly isKept?: boolean;
  /** The suffixes of the parts that may be blank and are declared already. */
  readonly declared?: readonly string[];
  /** What to do in place of throwing when the value does not fit. */
  readonly otherwise?: Code;
  /** Follows the rule in a message about the variable with this suffix: ` or null`. */
  readonly orElse?: { readonly suffix: string; readonly text: string };
}

export type NumericKind = IntegerKind | FloatKind | BigIntKind;

/** A strip of storage: `width` numbers of one kind for each value, or one reference. */
export type Lane = { readonly suffix: string } & (
  | {
      readonly kind: NumericKind;
      readonly width: number;
      /** The kind of the arena in which this is a span's start. The next lane is its end. */
      readonly arena?: NumericKind;
      /** Where the type's zero is not 0. */ readonly zero?: number;
    }
  | {
      readonly kind: "reference";
      readonly width: 1;
      readonly type: Code;
      readonly blank: Code;
      /** Whether `undefined` is among its values. */
      readonly nullish: boolean;
    }
);

/** Where one value's share of a lane starts. */
export interface Cell {
  readonly array: Code;
  readonly index: Code;
  /** For the start of a span: the Arena that it is in. */
  readonly arena?: Code;
}

/** Takes the pieces of a value, to hash them or to write them as bytes. */
export interface Sink {
  integer(value: Code, bytes: number): Code;
  float(value: Code, bytes: number): Code;
  bigint(value: Code): Code;
  text(value: Code, foldAscii?: boolean, kind?: TextKind): Code;
  /** Takes the place of `text` in a hash that reads only some of a string. `field` says which of the key's it is. */
  readonly someText?: (field: string, value: Code, foldAscii: boolean) => Code;
  /**
   * These two take properties in any order. A sink without them must be given one spelling, with sorted names.
   * `feedValue` takes the value in `variable`.
   */
  readonly properties?: (owner: Code, variable: string, feedValue: Code) => Code;
  readonly json?: (value: Code) => Code;
  /** Set if it wants nothing but `someText`. */
  readonly collectsText?: boolean;
  bytes(value: Code, lengthVaries: boolean): Code;
  /** The same for some bytes of an array, whose number varies. */
  span(array: Code, start: Code, end: Code): Code;
  /** A value of any JavaScript type, told apart as a native `Map` would. */
  anything(value: Code): Code;
  /** Absent when the sink needs the value itself, whatever hash a part of it has. */
  readonly seeding?: Seeding;
}

/** Expressions that read from the variable `source` the pieces that a sink wrote. */
export interface Decoder {
  /** The class of that variable, which has `fail(reason)`. */
  readonly type: Code;
  number(kind: NumericKind): Code;
  readonly int53: Code;
  readonly flag: Code;
  /** The number of a list's items. */
  readonly count: Code;
  readonly text: Code;
  /** Takes the place of `text` in a `field` whose normal form depends on the version of Unicode. */
  readonly unicodeText?: (field: string) => Code;
  /** `length` is absent where it varies. */
  bytes(length?: number): Code;
}

/**
 * Something with the `length`, `charCodeAt` and `codePointAt` of a string. Each gets its own
 * helpers, which stay monomorphic.
 */
export interface TextKind {
  readonly title: string;
  readonly type: Code;
}

/** Where hashes get their randomness. */
export interface Seeding {
  readonly seed: Code;
  readonly sipKey: Code;
  /** Whether it comes in a parameter called `secret`, and not from the module. */
  readonly passed: boolean;
}

/** A place in a container's type: the root, or a field or item at any depth. */
export interface Site {
  readonly role: "key" | "value";
  /** Whether a value here is the whole value, as it is at the root and in a union or a nullable there. */
  readonly isWhole: boolean;
  /** Whether bytes, or a list of numbers, at this place are a span: items that lie end to end in an arena. */
  readonly hasArena: boolean;
  readonly isSpanItem: boolean;
  /** Whether the value here is given as a type of the user's, or as a part of one. */
  readonly isOwn: boolean;
  /** How the type at this place is spelled, and what names the things that are made for it. */
  readonly type: Code;
  readonly title: string;
  /** The suffix of the variable that holds the unchecked value. */
  readonly suffix: string;
  /** What the container calls the root, in messages: `Terrain: key`. */
  readonly subject: string;
  /** For messages: `.position.x`. It starts anew inside a record. */
  readonly path: string;
  /** A suffix that nothing else in the root's type has. */
  claim(suffix: string): string;
  /** A child with no `step`, such as the item of a nullable, is the same variable, unless it is `apart`. */
  child(
    type: TypePlan,
    name: string,
    step: string,
    apart?: boolean,
  ): { shape: Shape; suffix: string };
}
