import { code, type Code } from "../../code/code.ts";
import type { Method } from "../../code/declarations.ts";
import { refuse } from "../../runtime/errors.ts";
import type { KeyParts, ValueParts } from "./table-parts.ts";

export const elementConstructor = ({ key }: KeyParts): Method => ({
  name: "constructor",
  parameters: { "elements?": code`Iterable<${key.type}> | null` },
  body: code`
    super();
    if (elements === undefined || elements === null) return;
    for (const element of elements) this.add(element);`,
});

export const requirePair = (name: string): Code =>
  code`if (typeof pair !== "object" || pair === null) ${refuse(`${name}: an entry must be a [key, value] pair`, code`pair`)}`;

export const pairConstructor = (
  { name, key, value }: KeyParts & ValueParts,
  add: Code,
): Method => ({
  name: "constructor",
  parameters: { "entries?": code`Iterable<readonly [${key.type}, ${value.type}]> | null` },
  body: code`
    super();
    if (entries === undefined || entries === null) return;
    for (const pair of entries) {
      ${requirePair(name)}
      this.${add}(pair[0], pair[1]);
    }`,
});
