import { ts } from "ts-morph";
import type { FieldPlan, TypePlan } from "../../templates/plan/index.ts";
import { isMaybe } from "../../templates/plan/queries.ts";
import { LIMITS, spelled } from "../common/limits.ts";
import { allRead } from "../load/read.ts";
import { type Field, membersOf, NO_VALUE } from "./fields.ts";
import { type Structure, structureOf, type Obstacle } from "./structure.ts";
import { unionOf } from "./unions.ts";

/** A field, by the names that lead to it. The root has none. */
interface Place {
  readonly path: readonly string[];
  readonly declaration: ts.Declaration | undefined;
}

export type Refusal = Obstacle & Place;

/** Types that share their parts can double at each level, so the work stops well beyond what a type may hold. */
const MOST_FIELDS = LIMITS.flattenedWidth * 8;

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

/** Turns one type of the checker into a plan. */
export class Derivation {
  /** The first for each path. */
  readonly refusals = new Map<string, Refusal>();
  /** Every path that was reached. */
  readonly paths = new Set<string>();
  readonly #program: ts.Program;
  readonly #replacements: ReadonlyMap<string, TypePlan>;
  readonly #around: ts.Type[] = [];
  #fields = 0;

  constructor(program: ts.Program, replacements: ReadonlyMap<string, TypePlan>) {
    this.#program = program;
    this.#replacements = replacements;
  }

  /** Undefined after a refusal. What was optional or nullable stays so around a `replacement`. */
  planOf(type: ts.Type, place: Place, replacement?: TypePlan): TypePlan | undefined {
    const has = (flags: ts.TypeFlags): boolean =>
      membersOf(type).some((member) => member.flags & flags);
    const values = membersOf(type).filter(({ flags }) => !(flags & (NO_VALUE | ts.TypeFlags.Null)));
    const plan = replacement ?? this.#unionOf(values.length > 0 ? values : [type], place);
    const nullable = plan && has(ts.TypeFlags.Null) ? orNull(plan) : plan;
    return nullable && has(NO_VALUE) ? orUndefined(nullable) : nullable;
  }

  #refuse(place: Place, obstacle: Obstacle): undefined {
    const key = place.path.join(".");
    if (!this.refusals.has(key)) this.refusals.set(key, { ...obstacle, ...place });
    return undefined;
  }

  #unionOf(types: readonly ts.Type[], place: Place): TypePlan | undefined {
    const members = allRead(types.map((type) => this.#memberOf(type, place)));
    const union = members && unionOf(members);
    if (typeof union === "string") return this.#refuse(place, { is: union, instead: "json" });
    return types.length > LIMITS.enumMembers
      ? this.#refuse(place, {
          is: `a union of more than ${spelled(LIMITS.enumMembers)} members`,
          instead: "json",
        })
      : union;
  }

  #memberOf(type: ts.Type, place: Place): TypePlan | undefined {
    if (this.#around.includes(type))
      return this.#refuse(place, { is: "a type that contains itself", instead: "json" });
    if (this.#around.length > LIMITS.typeDepth || this.#fields > MOST_FIELDS) {
      const top = { ...place, path: place.path.slice(0, 1) };
      return this.#refuse(top, {
        is: "a type that is too deep or too wide to be laid out flat",
        instead: "json",
      });
    }
    this.#around.push(type);
    const plan = this.#planOfStructure(structureOf(this.#program, type), place);
    this.#around.pop();
    return plan;
  }

  #planOfStructure(structure: Structure, place: Place): TypePlan | undefined {
    switch (structure.kind) {
      case "scalar":
        return structure.plan;
      case "obstacle":
        return this.#refuse(place, structure);
      case "list":
      case "record": {
        const item = this.planOf(structure.item, place);
        // In a record, undefined is absent anyway.
        return (
          item && {
            kind: structure.kind,
            item: structure.kind === "record" && item.kind === "optional" ? item.item : item,
          }
        );
      }
      case "tuple": {
        const items = allRead(structure.items.map((item) => this.planOf(item, place)));
        return items && { kind: "tuple", items };
      }
      case "struct": {
        const fields = allRead(structure.fields.map((field) => this.#fieldOf(field, place)));
        return fields && { kind: "struct", fields };
      }
    }
  }

  #fieldOf({ name, type, isOptional, declaration }: Field, owner: Place): FieldPlan | undefined {
    this.#fields++;
    const path = [...owner.path, name];
    this.paths.add(path.join("."));
    const place = { path, declaration: declaration ?? owner.declaration };
    const plan = this.planOf(type, place, this.#replacements.get(path.join(".")));
    return plan && { name, type: isOptional ? orUndefined(plan) : plan };
  }
}
