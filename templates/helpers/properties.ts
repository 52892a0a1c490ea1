import { type Code, code } from "../code/code.ts";
import { runtime } from "../code/declarations.ts";
import { identifier } from "../code/text.ts";

/** The variables of a loop over an object's properties. */
export interface Property {
  readonly name: Code;
  readonly value: Code;
}

export const propertyCalled = (variable: string): Property => ({
  name: identifier(`${variable}Name`),
  value: identifier(variable),
});

/** Runs `body` for each own property that is not undefined. */
export const eachProperty = (owner: Code, { name, value }: Property, body: Code): Code => code`
  for (const ${name} in ${owner}) {
    const ${value} = ${owner}[${name}];
    if (${value} === undefined || !${runtime("values/records", "isOwn")}(${owner}, ${name})) continue;
    ${body}
  }`;
