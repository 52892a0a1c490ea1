import { cast } from "../../code/casts.ts";
import { type Code, code, nth } from "../../code/code.ts";
import { helper, runtime } from "../../code/declarations.ts";
import { identifier, literal, pascalCase } from "../../code/text.ts";
import { refuseAs, type Rule } from "../../helpers/errors.ts";
import type {
  Cell,
  BareShape,
  Intake,
  Layout,
  NumericKind,
  Parts,
  Site,
} from "../../shape/index.ts";
import { typedArray, zeroOf } from "./numeric-kinds.ts";

/** The variable that holds the unchecked value of `site`. */
export const input = (intake: Intake, site: { readonly suffix: string }): Code =>
  identifier(intake.variable + site.suffix);

/** An expression for what a message calls the value at `site`. */
export const subjectOf = ({ subject }: Intake, { path }: Site): Code =>
  typeof subject === "string"
    ? literal(subject + path)
    : code`${subject}${path !== "" && code` + ${literal(path)}`}`;

/** Turns the value away when `fails` holds. */
export function guard(intake: Intake, site: Site, fails: Code, rule: Rule): Code {
  const orElse = intake.orElse?.suffix === site.suffix ? intake.orElse.text : "";
  const whole = { ...rule, name: rule.name + pascalCase(orElse), mustBe: rule.mustBe + orElse };
  return code`
    if (${fails})
      ${intake.otherwise ?? refuseAs(whole, subjectOf(intake, site), rule.shown ?? input(intake, site))}`;
}

export const isLost = runtime("values/lost-buffers", "isLost");

export const refuseLost = (subject: Code): Code =>
  code`throw ${runtime("values/lost-buffers", "lostError")}(${subject});`;

/** Turns away a typed array that has lost its items, which would pass for an empty one. */
export const checkBuffer = (intake: Intake, site: Site): Code => code`
  if (${input(intake, site)}.length < 1 && ${isLost}(${input(intake, site)}))
    ${intake.otherwise ?? refuseLost(subjectOf(intake, site))}`;

/** A checked argument under its stored type. One cast may not lead there from a type of the user's. */
export const asStored = (value: Code, site: Site, type: Code): Code =>
  cast(site.isOwn ? code`(${value} as unknown)` : value, type);

export const at = ({ array, index }: Cell): Code => code`${array}[${index}]`;

export const numberLayout = (suffix: string, kind: NumericKind): Layout => ({
  lanes: [{ suffix, kind, width: 1 }],
  store: (cells, parts) => code`${at(nth(cells))} = ${nth(parts)};`,
  load: (cells) => [code`(${at(nth(cells))} ?? ${zeroOf(kind)})`],
});

export const referenceLayout = (
  suffix: string,
  type: Code,
  blank: Code,
  nullish = false,
): Layout => ({
  lanes: [{ suffix, kind: "reference", width: 1, type, blank, nullish }],
  store: (cells, parts) => code`${at(nth(cells))} = ${nth(parts)};`,
  load: (cells) => [nullish ? at(nth(cells)) : code`(${at(nth(cells))} ?? ${blank})`],
});

/** A type whose value is its only part. */
export const primitive = (
  site: Site,
  type: Code,
  blank: Code,
  suffix = site.suffix,
): Pick<BareShape, "type" | "probeType" | "parts" | "split" | "build" | "primitive"> => ({
  type,
  probeType: type,
  parts: [{ suffix, type, blank }],
  primitive: true,
  split: (value) => [value],
  build: (parts) => nth(parts),
});

export const numericView =
  (kind: NumericKind): BareShape["view"] =>
  (arrays) => ({
    type: typedArray(kind),
    value: nth(arrays),
  });

export const strictMatch = (left: Parts, right: Parts): Code =>
  code`${nth(left)} === ${nth(right)}`;

export const strictMatchStored = (cells: readonly Cell[], parts: Parts): Code =>
  code`${at(nth(cells))} === ${nth(parts)}`;

export const subtraction = (left: Parts, right: Parts): Code =>
  code`(${nth(left)} - ${nth(right)})`;

/** Orders values that have `<` but no subtraction. */
export const comparison = (title: string, type: Code): NonNullable<BareShape["order"]> => {
  const compare = helper(
    `compare${title}s`,
    (name) => code`
    function ${name}(left: ${type}, right: ${type}): number {
      return left < right ? -1 : left === right ? 0 : 1;
    }`,
  );
  return (left, right) => code`${compare}(${nth(left)}, ${nth(right)})`;
};

/** Equality and order of a part that is an integer. */
export const integerRelation = {
  match: strictMatch,
  matchStored: strictMatchStored,
  order: subtraction,
};

/** As in a native `Map`, a key of −0 is kept as +0. */
export const dropsNegativeZero = (site: Site, identity = "value"): boolean =>
  site.isWhole && site.role === "key" && (identity === "value" || identity === "reference");
