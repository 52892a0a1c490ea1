import { ts } from "ts-morph";
import type { TypePlan } from "../../templates/plan/index.ts";
import { isMaybe, withChildren } from "../../templates/plan/queries.ts";
import { LIMITS } from "../common/limits.ts";
import { measure } from "../common/measure.ts";
import { memoized } from "../common/memoized.ts";
import { labelsOf } from "./brands.ts";
import type { Structure, Structures } from "./structure.ts";
import { membersOf, NO_VALUE } from "./types.ts";
import { unionOf } from "./unions.ts";

/** The names of the fields that lead to a place. */
export type Path = readonly string[];

/** A generic type can unfold for ever, so a search stops well beyond what a flat type may hold. */
export const MOST_TYPES = LIMITS.flattenedWidth * 8;

/** Stands where `surveyOf` will object. */
const REFUSED: TypePlan = { kind: "unknown" };

/** Until the end a struct has its labels, so that members which differ only in those are not taken for one. */
type Draft = TypePlan & { readonly labels?: readonly string[] };

function finished(draft: Draft): TypePlan {
  const plan = { ...withChildren(draft, finished) };
  Reflect.deleteProperty(plan, "labels");
  return plan;
}

const takesNull = (type: TypePlan): boolean =>
  ["nullable", "json", "unknown"].includes(type.kind) || (isMaybe(type) && takesNull(type.item));

function orNull(type: TypePlan): TypePlan {
  if (takesNull(type)) return type;
  return type.kind === "optional" && !type.as
    ? { ...type, name: undefined, item: orNull(type.item) }
    : { kind: "nullable", item: type };
}

const orUndefined = (type: TypePlan): TypePlan =>
  type.kind === "optional" ? type : { kind: "optional", item: type };

/** `plan`, which is optional or nullable if `type` is. */
function withAbsences(type: ts.Type, plan: TypePlan): TypePlan {
  const has = (wanted: ts.TypeFlags): boolean =>
    membersOf(type).some(({ flags }) => flags & wanted);
  const nullable = has(ts.TypeFlags.Null) ? orNull(plan) : plan;
  return has(NO_VALUE) ? orUndefined(nullable) : nullable;
}

/** The plan of each, unless one has none. The rest is then not looked at, since it may have no end. */
function plansOf<T>(
  all: readonly T[],
  planOf: (each: T) => TypePlan | undefined,
): TypePlan[] | undefined {
  const plans: TypePlan[] = [];
  for (const each of all) {
    const plan = planOf(each);
    if (!plan) return undefined;
    plans.push(plan);
  }
  return plans;
}

/** Lays a type of the checker out. What has no flat form makes `json` of the field around it. */
export class Derivation {
  readonly structures: Structures;
  readonly replacements: ReadonlyMap<string, TypePlan>;

  constructor(structures: Structures, replacements: ReadonlyMap<string, TypePlan> = new Map()) {
    this.structures = structures;
    this.replacements = replacements;
  }

  planOf(root: ts.Type): TypePlan {
    return finished(this.#fieldOf(root, []));
  }

  /** Whether a replacement lies below `path`. */
  leadsOn(path: Path): boolean {
    return (
      path.length === 0 ||
      [...this.replacements.keys()].some((key) => key.startsWith(`${path.join(".")}.`))
    );
  }

  /** The flat form of the field at `path`, or of the root, if it has one. */
  flatFormOf(type: ts.Type, path: Path): TypePlan | undefined {
    return this.leadsOn(path) ? this.#withinLimits(type, path) : this.#anywhere(type);
  }

  readonly #anywhere = memoized((type: ts.Type): TypePlan | undefined => this.#withinLimits(type));

  #withinLimits(type: ts.Type, path?: Path): TypePlan | undefined {
    const plan = this.#unionOf(type, path, []);
    const { depth = 0, width = 0 } = plan ? measure(plan) : {};
    return depth <= LIMITS.typeDepth && width <= LIMITS.flattenedWidth ? plan : undefined;
  }

  #fieldOf(type: ts.Type, path: Path | undefined): TypePlan {
    const replacement = path?.length ? this.replacements.get(path.join(".")) : undefined;
    if (replacement) return withAbsences(type, replacement);
    return (
      (path ? this.flatFormOf(type, path) : this.#anywhere(type)) ??
      withAbsences(type, { kind: "json" })
    );
  }

  /**
   * With a `path`, this is the root or on the way to a replacement, where a type that contains itself is unfolded
   * once more. `around` has the lists and tuples since the last field.
   */
  #unionOf(
    type: ts.Type,
    path: Path | undefined,
    around: readonly ts.Type[],
  ): TypePlan | undefined {
    const structures = this.structures.of(type);
    if (structures.some(({ kind }) => kind === "obstacle")) return REFUSED;
    const hasEnd = ({ type: member }: Structure): boolean =>
      path
        ? !around.includes(member) && around.length < LIMITS.typeDepth
        : !this.#containsItself(member);
    if (
      structures.length === 0 ||
      structures.length > LIMITS.enumMembers ||
      !structures.every(hasEnd)
    )
      return undefined;
    const members = plansOf(structures, (each) =>
      this.#memberOf(each, path, [...around, each.type]),
    );
    const union = members && unionOf(members);
    return union && withAbsences(type, union);
  }

  #memberOf(
    structure: Structure,
    path: Path | undefined,
    around: readonly ts.Type[],
  ): Draft | undefined {
    const { kind } = structure;
    if (kind === "scalar") return structure.plan;
    if (kind === "json" || kind === "obstacle") return undefined;
    if (kind === "struct") {
      const fields = structure.fields.map(({ name, type, isOptional }) => {
        const plan = this.#fieldOf(type, path && [...path, name]);
        return { name, type: isOptional ? orUndefined(plan) : plan };
      });
      const labels = labelsOf(this.structures.program.getTypeChecker(), structure.type);
      return {
        kind,
        fields,
        labels: labels.map(({ property, value }) => `${property.name}: ${value}`).sort(),
      };
    }
    const items = plansOf(structure.items, (item) => this.#unionOf(item, path, around));
    const [item] = items ?? [];
    if (!items || !item) return undefined;
    if (kind === "tuple") return { kind, items };
    // In a record, undefined is absent anyway.
    return { kind, item: kind === "record" && item.kind === "optional" ? item.item : item };
  }

  /** One that holds more types than a search takes counts too, since it may never end. */
  readonly #containsItself = memoized((root: ts.Type): boolean => {
    const depths = new Map([[root, 0]]);
    for (const [type, depth] of depths) {
      if (depth > LIMITS.typeDepth || depths.size > MOST_TYPES) return true;
      const inside = this.structures
        .of(type)
        .flatMap(({ fields, items }) => [...fields.map((field) => field.type), ...items])
        .flatMap(this.structures.of);
      for (const { kind, type: part } of inside) {
        if (part === root) return true;
        if (kind !== "scalar" && !depths.has(part)) depths.set(part, depth + 1);
      }
    }
    return false;
  });
}
