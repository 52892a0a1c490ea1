import { Code, code } from "./code.ts";

// Linters refuse an assertion that changes nothing, so each of these is for a value whose type is known.

/** Its text, with "@" for whatever the printer names. */
const maskedText = ({ pieces }: Code): string =>
  pieces
    .map((piece) =>
      piece instanceof Code ? maskedText(piece) : typeof piece === "string" ? piece : "@",
    )
    .join("");

/** For a value whose type is wider than `type`. */
export const cast = (value: Code, type: Code): Code =>
  maskedText(type) === "unknown" ? value : code`(${value} as ${type})`;

/** An item that is known to be there, whether or not the compiler checks indexes. */
export const itemOf = (array: Code, index: Code | number, type: Code): Code =>
  cast(code`(${array} as ArrayLike<unknown>)[${index}]`, type);

/** Whether a comparison narrows its type, as it does that of a variable or a property and not that of a call. */
export const isNarrowable = (value: Code): boolean =>
  /^[\w$]+(\.[\w$]+|\[(\d+|"(\\.|[^"\\])*")\])*$/.test(maskedText(value));
