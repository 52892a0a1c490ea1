import { type Code, code, nth } from "../../code/code.ts";
import type { BareShape, Intake, Part, Site } from "../../shape/index.ts";
import { input } from "./leaf.ts";

// A nullable, an optional and a union keep the parts of what they may lack in variables that start blank.
// Where one stands in another, the outermost declares the variable and the innermost fills it.

export interface Blankable {
  readonly parts: readonly Part[];
  declare(intake: Intake): Code;
  /** Takes the inner value, and fills the variables. */
  fill(intake: Intake): Code;
}

export function blankable(inner: BareShape, site: Site): Blankable {
  const parts = inner.parts.map((part) =>
    part.mayBeBlank
      ? part
      : { ...part, suffix: site.claim(`${part.suffix}OrBlank`), mayBeBlank: true, isTyped: false },
  );
  const needed = ({ to }: Intake): Part[] =>
    parts.filter(({ ignored }) => !(ignored && to === "probe"));
  return {
    parts,
    declare: (intake) =>
      code`${needed(intake).map(
        (part) =>
          !intake.declared?.includes(part.suffix) &&
          code`let ${input(intake, part)}: ${(intake.to === "probe" && part.probeType) || part.type} = ${part.blank};`,
      )}`,
    fill: (intake) => code`
      ${inner.take({ ...intake, declared: needed(intake).map(({ suffix }) => suffix) })}
      ${needed(intake).map((part) => {
        const taken = nth(inner.parts, parts.indexOf(part));
        return taken !== part && code`${input(intake, part)} = ${input(intake, taken)};`;
      })}`,
  };
}
