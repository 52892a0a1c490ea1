import { cast } from "../../code/casts.ts";
import { code, type Code, join, nothing } from "../../code/code.ts";
import type { Members, Parameters } from "../../code/declarations.ts";
import { NUMBER } from "../../code/members.ts";
import { identifier, literal } from "../../code/text.ts";
import type { KeyAccess, Reader, TableContext } from "../../kinds/table/context.ts";
import { findType } from "../../plan/queries.ts";

/** A table, which may only read. */
export type Sliced = Reader & Partial<Pick<TableContext, "find">>;

/** How the methods get their key from a slice, and the private members that they need for it. */
export interface Slicing {
  readonly access: KeyAccess;
  readonly members?: Members;
}

/** The parameters of every slice method. */
export const FROM = code`source`;
export const START = code`start`;
export const END = code`end`;

export const sliceParameters = (source: Code): Parameters => ({
  source,
  start: NUMBER,
  end: NUMBER,
});

/** What a runtime function takes that checks a slice. */
export const sliceArguments = ({ name }: Sliced): Code => join([literal(name), FROM, START, END]);

export const declareKey = ({ plan, key, keyName }: Sliced, value: Code): Code =>
  code`const ${identifier(keyName)} = ${
    findType(plan.key, ({ as }) => as !== undefined) ? cast(value, key.type) : value
  };`;

/** Makes the key, and goes on as the ordinary method does. `takeKey` declares it and its parts. */
export const byMadeKey = (
  context: Sliced,
  parameters: Parameters,
  takeKey: Code,
  declare: (absent: Code) => Code,
): KeyAccess => ({
  storedKey: parameters,
  lookupKey: parameters,
  takeKey,
  takeKeyIn: undefined,
  find: context.find ?? (() => nothing),
  look: (absent, body, wanted) => code`${[declare(absent), context.look(absent, body, wanted)]}`,
});
