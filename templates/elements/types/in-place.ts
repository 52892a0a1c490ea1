import { type Code, code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import type { BareShape, Intake, Site } from "../../shape/index.ts";
import { asStored, input } from "./leaf.ts";

interface Copying {
  /** A function from a value that was found to fit to what is stored. It checks again. */
  readonly copy: Code;
  /** Throws for a value that does not fit, and says why. */
  readonly refuse: (intake: Intake) => Code;
}

/** The shape's own `take` does both. */
function byTaking(shape: BareShape, site: Site): Copying {
  const intake: Intake = { variable: "given", subject: site.subject, to: "store" };
  const copy = helper(
    `copy${shape.title}`,
    (name) => code`
    /** Throws if it does not fit. */
    function ${name}(unchecked: unknown): ${shape.type} {
      const ${input(intake, site)} = unchecked as ${shape.type};
      ${shape.take(intake)}
      return ${input(intake, nth(shape.parts))};
    }`,
  );
  return { copy, refuse: (given) => code`${copy}(${input(given, site)});` };
}

/**
 * Makes a shape whose one part is a private copy work on the caller's own value, where it can. A lookup
 * always does. In a row of a local table so does a write, and the copy is made when the key is stored.
 */
export function inPlace(
  shape: BareShape,
  site: Site,
  { copy, refuse } = byTaking(shape, site),
): BareShape {
  const { fitsInPlace } = shape;
  if (!fitsInPlace) return shape;
  const own = nth(shape.parts);
  const isBorrowed = site.hasArena;
  return {
    ...shape,
    parts: [{ ...own, isBorrowed, copy: isBorrowed ? copy : undefined }],
    take(intake) {
      const [value, part] = [input(intake, site), input(intake, own)];
      if (intake.isKept || !(isBorrowed || (intake.to === "probe" && intake.otherwise)))
        return shape.take(intake);
      return code`
        if (!${fitsInPlace(value)}) ${intake.otherwise ?? refuse(intake)}
        const ${part} = ${asStored(value, site, shape.type)};`;
    },
    // The user's functions must see the same value, whether it was stored or is only sought.
    build: (parts, purpose) =>
      isBorrowed || purpose === "probe"
        ? code`${copy}(${nth(parts)})`
        : shape.build(parts, purpose),
  };
}
