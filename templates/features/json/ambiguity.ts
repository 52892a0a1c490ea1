import { childrenOf, isFloat, isMaybe, javaScriptTypeOf } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";

/** What a value of `type` can be in JSON. Floats that JSON lacks are written as strings. */
function formsInJson(plan: TypePlan): string[] {
  if (isFloat(plan)) return ["number", "string"];
  const type = javaScriptTypeOf(plan) ?? "";
  return [type === "bigint" || type === "Date" ? "string" : type === "Uint8Array" ? "array" : type];
}

const holdsAbsence = (type: TypePlan, kind: "nullable" | "optional"): boolean =>
  type.kind === kind ||
  (type.kind === "json" && kind === "nullable") ||
  (isMaybe(type) && holdsAbsence(type.item, kind));

/** Why JSON could not tell two values of `type` apart, if it could not. */
export function ambiguityInJson(type: TypePlan, isField = false): string | undefined {
  if (!isField && holdsAbsence(type, "nullable") && holdsAbsence(type, "optional")) {
    return (
      "outside a struct's field, JSON writes both null and undefined as null. " +
      'Use "nullable" or "optional" and not both, or remove "json".'
    );
  }
  const forms =
    type.kind === "union" && type.tag === undefined ? type.items.flatMap(formsInJson) : [];
  const repeated = forms.find((form, position) => forms.indexOf(form) < position);
  if (repeated)
    return (
      `two members of a union may both be a JSON ${repeated}, so "fromJSON" could not tell them apart. ` +
      'Use structs with a tag, or remove "json".'
    );
  return childrenOf(type).flatMap(
    (child) =>
      ambiguityInJson(
        child,
        type.kind === "struct" || type.kind === "record" || (isMaybe(type) && isField),
      ) ?? [],
  )[0];
}
