import { Code, code } from "../../code/code.ts";
import { runtime } from "../../code/declarations.ts";

// `Parameters`, `call` and inference see only a method's last overload. Programs rely on that one
// taking readonly arrays and no typed ones, so a method that takes more has two.

interface Argument {
  /** The type in the last overload. */
  readonly narrow: Code;
  /** Whether it takes what no result is: a readonly array, or only some of the fields. */
  readonly outgrowsResult: boolean;
}

const facts = new WeakMap<Code, Argument>();

/** The type `wide` of an argument, which remembers how a last overload spells it. */
export function argumentType(wide: Code, narrow: Code | false, outgrowsResult: boolean): Code {
  const type = new Code([wide]);
  facts.set(type, { narrow: narrow || type, outgrowsResult });
  return type;
}

function replaced(type: Code, pick: (argument: Argument, wide: Code) => Code): Code {
  const argument = facts.get(type);
  if (argument) return pick(argument, type);
  const pieces = type.pieces.map((piece) =>
    piece instanceof Code ? replaced(piece, pick) : piece,
  );
  return pieces.every((piece, at) => piece === type.pieces[at])
    ? type
    : new Code(pieces, type.uses);
}

/** `type` as a last overload has it. It is the very same if nothing in it is narrower there. */
export const narrowType = (type: Code): Code => replaced(type, ({ narrow }) => narrow);

/** The same for a method of `Map` or `Set`, whose arguments must not decide what is inferred for its results. */
export const uninferredType = (type: Code): Code =>
  replaced(type, ({ narrow, outgrowsResult }) =>
    outgrowsResult ? code`${runtime("api/typing", "Argument")}<${narrow}>` : narrow,
  );
