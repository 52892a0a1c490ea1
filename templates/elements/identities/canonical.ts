import { code, type Code, nth } from "../../code/code.ts";
import { helper, runtime, userFunction } from "../../code/declarations.ts";
import { pascalCase } from "../../code/text.ts";
import { refuse } from "../../helpers/errors.ts";
import { sameValueZero } from "../../helpers/references.ts";
import { rebuild } from "../../shape/parts.ts";
import type { UserExport } from "../../plan/index.ts";
import type { BareShape, Parts } from "../../shape/index.ts";
import { wholeValue } from "./whole-value.ts";

const FORM = code`(string | number | bigint)`;

const compareForms = runtime("values/comparing", "compareCanonicalForms");

export function canonicalIdentity(shape: BareShape, fn: UserExport): BareShape {
  const checked = helper(
    `checked${pascalCase(fn.name)}`,
    (name) => code`
    function ${name}(value: ${shape.type}): ${FORM} {
      const form = ${userFunction(fn)}(value);
      if (typeof form === "string" || typeof form === "number" || typeof form === "bigint") return form;
      ${refuse(`${fn.name} must return a string, a number or a bigint`, code`form`)}
    }`,
  );
  const form = (parts: Parts): Code => code`${checked}(${rebuild(shape, parts, "lend")})`;
  return {
    ...wholeValue(shape),
    feed: (parts, sink) => sink.anything(form(parts)),
    match: (left, right) => code`${sameValueZero}(${form(left)}, ${form(right)})`,
    normalForm: {
      type: FORM,
      blank: code`0`,
      of: form,
      order: (left, right) => code`${compareForms}(${nth(left)}, ${nth(right)})`,
    },
    order: (left, right) => code`${compareForms}(${form(left)}, ${form(right)})`,
  };
}
