import { type Code, code, nth } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import type { Form, Intake, Site } from "../../shape/index.ts";
import { asStored, input } from "./leaf.ts";

interface Copying {
  /** A function from a value that fits to what is stored. */
  readonly copy: Code;
  /** Throws for a value that does not fit, and says why. */
  readonly refuse: (intake: Intake) => Code;
}

/** The form's own `take` does both. */
function byTaking(form: Form, site: Site): Copying {
  const intake: Intake = { variable: "given", subject: site.subject, to: "store" };
  const copy = helper(
    `copy${form.title}`,
    (name) => code`
    /** Throws if it does not fit. */
    function ${name}(unchecked: unknown): ${form.type} {
      const ${input(intake, site)} = unchecked as ${form.type};
      ${form.take(intake)}
      return ${input(intake, nth(form.parts))};
    }`,
  );
  return { copy, refuse: (given) => code`${copy}(${input(given, site)});` };
}

/**
 * Makes a form whose one part is a private copy work on the caller's own value, where it can. A lookup
 * always does. In a row of a local table so does a write, and the copy is made when the key is stored.
 */
export function inPlace(form: Form, site: Site, { copy, refuse } = byTaking(form, site)): Form {
  const { fitsInPlace } = form;
  if (!fitsInPlace) return form;
  const own = nth(form.parts);
  const isBorrowed = site.hasArena;
  return {
    ...form,
    parts: [{ ...own, isBorrowed }],
    take(intake) {
      const [value, part] = [input(intake, site), input(intake, own)];
      if (intake.isKept || !(isBorrowed || (intake.to === "probe" && intake.otherwise)))
        return form.take(intake);
      return code`
        if (!${fitsInPlace(value)}) ${intake.otherwise ?? refuse(intake)}
        const ${part} = ${asStored(value, site, form.type)};`;
    },
    store: (cells, parts) => form.store(cells, isBorrowed ? [code`${copy}(${nth(parts)})`] : parts),
    // The user's functions must see the same value, whether it was stored or is only sought.
    build: (parts, purpose) =>
      isBorrowed || purpose === "probe" ? code`${copy}(${nth(parts)})` : form.build(parts, purpose),
  };
}
