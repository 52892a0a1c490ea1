import { cast } from "../../code/casts.ts";
import { type Code, code, nothing } from "../../code/code.ts";
import { helper } from "../../code/declarations.ts";
import { literal, pascalCase } from "../../code/text.ts";
import { orderOf } from "../../cores/sorted/search.ts";
import { shapeOf } from "../../elements/index.ts";
import { isMaybe } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import { factsOf } from "../../plan/type-facts.ts";
import { takenParts } from "../../shape/parts.ts";
import { type Leaf, widened } from "./outline.ts";

// The last value that a prefix gives stands for all that start with it, if values of its type have a start.

const withoutMaybe = (type: TypePlan): TypePlan =>
  isMaybe(type) && type.identity?.kind !== "canonical" ? withoutMaybe(type.item) : type;

export const hasStart = (type: TypePlan): boolean =>
  factsOf(withoutMaybe(type)).order === "by start";

/** The identity under which the keys that start alike need not lie together, if the type has one. */
function obstacleIn(type: TypePlan): string | undefined {
  const { identity } = withoutMaybe(type);
  if (identity?.kind === "text")
    return identity.steps.find((step) => !step.endsWith("case-insensitive"));
  return identity?.kind === "value" ? undefined : identity?.kind;
}

/** The type whose values are the starts of those of `type`. */
function startsOf(type: TypePlan): TypePlan {
  const { identity, descending } = type;
  if (isMaybe(type)) return { kind: type.kind, item: startsOf(type.item), descending };
  if ("item" in type) return { kind: "list", item: widened(type.item), descending };
  return type.kind === "bytes"
    ? { kind: "bytes", descending }
    : { kind: "string", identity, descending };
}

/** What else than a whole value may be given for `leaf`. */
export function startType({ type, shape }: Leaf): Code {
  const { kind } = withoutMaybe(type);
  if (!hasStart(type) || (kind !== "array" && !type.as && !withoutMaybe(type).as)) return nothing;
  if (kind === "string") return code` | string`;
  return kind === "bytes"
    ? code` | Uint8Array`
    : code` | readonly NonNullable<${shape.api.lookup}>[number][]`;
}

/** Statements that check `given`, and then run `use` with a function that places a stored value against it. */
export function takeStart(
  leaf: Leaf,
  title: string,
  subject: string,
  given: Code,
  use: (compare: Code) => Code,
): Code {
  const obstacle = obstacleIn(leaf.type);
  if (obstacle !== undefined) {
    const message = `${subject} cannot be the start of a value with the identity "${obstacle}"`;
    return code`throw new TypeError(${literal(message)});`;
  }
  const type = startsOf(leaf.type);
  const hint = `${title}${pascalCase(leaf.suffix)}Prefix`;
  const position = { container: hint, noun: "key", role: "key" } as const;
  const shape = shapeOf(type, position);
  const fold = shapeOf(withoutMaybe(type), position).normalForm;
  const folded = (text: Code): Code => fold?.of([text]) ?? text;
  const [cut, start] = [shape.split(code`cut`), shape.split(code`start`)];
  const isThere = (value: Code): Code => code`${value} !== null && ${value} !== undefined`;
  const areThere = code`${isThere(code`whole`)} && ${isThere(code`start`)}`;
  const slice = withoutMaybe(type).kind === "bytes" ? code`subarray` : code`slice`;
  const shortened = code`${folded(code`whole`)}.${slice}(0, ${folded(code`start`)}.length)`;
  const comparatorOf = helper(
    `take${hint}`,
    (name) => code`
    function ${name}(given: unknown): (stored: unknown) => number {
      const prefix = ${cast(code`given`, shape.lookupType)};
      ${shape.take({ variable: "prefix", subject, to: "probe", isKept: true })}
      const taken: unknown = ${shape.build(takenParts(shape, "prefix"), "probe")};
      const start = ${cast(code`taken`, shape.type)};
      return (stored) => {
        const whole = ${cast(code`stored`, shape.type)};
        const cut = ${isMaybe(type) ? code`${areThere} ? ${shortened} : whole` : shortened};
        return ${leaf.isReversed ? orderOf(shape)(start, cut) : orderOf(shape)(cut, start)};
      };
    }`,
  );
  return use(code`${comparatorOf}(${given})`);
}
