/**
 * Where a declaration stands in the module. `types` and `bases` come before the exported classes,
 * `body` is the classes that serve them, and the rest is needed only once something is called.
 */
export type Section = "types" | "bases" | "body" | "setup" | "helpers";

export interface Demand {
  readonly name: string;
  readonly isOptional: boolean;
}

export interface Declaration {
  readonly hint: string;
  readonly section: Section;
  /** For a class that users meet, and must be able to name. */
  readonly exportsType?: boolean;
  /** For the declaration of a global, which must keep its name. */
  readonly isAmbient?: boolean;
  /** The members that it uses of the table that it is given. */
  readonly demands?: readonly Demand[];
  /** Gives the code, or for the `body` a class's definition. */
  readonly define: (name: Code) => object;
}

/** A name that the printer chooses, and whose declaration or import it then emits. */
export type Reference =
  | { readonly to: "declaration"; readonly declaration: Declaration }
  | { readonly to: "runtime"; readonly file: string; readonly name: string }
  | { readonly to: "export"; readonly name: string }
  | { readonly to: "nowhere"; readonly need: string }
  /** The annotation of a field whose initial value shows its type. */
  | { readonly to: "obvious type"; readonly annotation: Code }
  | {
      readonly to: "import";
      readonly from: string;
      readonly name: string;
      readonly isType: boolean;
    };

/** Trusted source text. A plain string is data, and gets in only through `text.ts`. */
export class Code {
  readonly pieces: readonly (string | Code | Reference)[];
  /** The members that its own text reads, writes or calls. Those of its pieces are with the pieces. */
  readonly uses: readonly string[];

  constructor(pieces: Code["pieces"], uses: Code["uses"] = []) {
    this.pieces = pieces;
    this.uses = uses;
  }
}

/** Text from a schema, or a name. It uses no member, whatever it looks like. */
export class Data extends Code {
  constructor(text: string) {
    super([text]);
  }
}

/** A list is joined by line breaks; `false` and `undefined` leave nothing. */
export type Hole = Code | number | false | undefined | readonly Hole[];

export const nothing: Code = new Code([]);

/** A private name, or what follows the dot after anything but a global. */
const MEMBER = /#\w+|(?<=(?<!\b[A-Z]\w*|\.)\.)[a-z]\w*/g;

const DESTRUCTURED = /(?<=const \{ )[\w, ]+(?= \} =)/g;

const membersIn = (text: string): string[] => [
  ...(text.match(MEMBER) ?? []),
  ...(text.match(DESTRUCTURED) ?? []).flatMap((names) => names.split(", ")),
];

const templates = new WeakMap<TemplateStringsArray, { texts: string[]; uses: string[] }>();

function readTemplate(strings: TemplateStringsArray): { texts: string[]; uses: string[] } {
  const known = templates.get(strings);
  if (known) return known;
  const texts = strings.raw.map((text) => text.replace(/\\([`$])/g, "$1"));
  templates.set(strings, { texts, uses: texts.flatMap(membersIn) });
  return readTemplate(strings);
}

/** A fragment knows the members that its template names. Text from a schema is in holes, and names none. */
export function code(strings: TemplateStringsArray, ...holes: readonly Hole[]): Code {
  const { texts, uses } = readTemplate(strings);
  const pieces: (string | Code)[] = [];
  let before = texts[0] ?? "";
  holes.forEach((hole, position) => {
    const filling = toCode(hole);
    const after = texts[position + 1] ?? "";
    // An empty hole on a line of its own must not leave a blank line.
    const vanishes = filling === nothing && /^(\n|$)/.test(after);
    pieces.push(vanishes ? before.replace(/\n *$/, "") : before, filling);
    before = after;
  });
  pieces.push(before);
  const kept = pieces.filter((piece) => piece !== "" && piece !== nothing);
  if (typeof kept[0] === "string") kept[0] = kept[0].replace(/^\n */, "");
  return kept.length === 0 ? nothing : new Code(kept, uses);
}

function toCode(hole: Hole): Code {
  if (hole instanceof Code) return hole;
  if (hole === false || hole === undefined) return nothing;
  if (typeof hole === "number") return new Code([String(hole)]);
  if (Array.isArray(hole)) return join(hole, "\n");
  throw new TypeError("A template takes code, not a string: use literal(), identifier() or doc().");
}

type Separator = "\n" | ", " | " && " | " || " | " | " | " + " | "; ";

export function join(holes: readonly Hole[], separator: Separator = ", "): Code {
  const items = holes.map(toCode).filter((item) => item !== nothing);
  if (items.length === 0) return nothing;
  return new Code(items.flatMap((item, position) => (position === 0 ? [item] : [separator, item])));
}

/** The item at `position`, which the caller knows to exist. */
export function nth<Item>(items: readonly Item[], position = 0): Item {
  if (position >= items.length) throw new RangeError(`No item ${position} among ${items.length}.`);
  return items[position] as Item;
}

const lineCount = ({ pieces }: Code): number =>
  pieces.reduce<number>(
    (count, piece) =>
      count +
      (piece instanceof Code
        ? lineCount(piece) - 1
        : typeof piece === "string"
          ? piece.split("\n").length - 1
          : 0),
    1,
  );

/** Statements as the body of an `if` or a loop, in braces if they take several lines. */
export const block = (statements: Code): Code =>
  lineCount(statements) > 1 ? code`{ ${statements} }` : statements;
