import type { ts } from "ts-morph";
import { LIMITS } from "../common/limits.ts";
import { isSymbolic, labelsOf } from "./brands.ts";
import { type Derivation, MOST_TYPES, type Path } from "./derivation.ts";
import type { Exported } from "./exports.ts";
import { missingNameFinder } from "./missing-names.ts";
import type { Obstacle, Structure } from "./structure.ts";

/** A field, or the root. */
export interface Place {
  readonly path: Path;
  /** Its own comes first, and then those of the fields around it. */
  readonly declarations: readonly ts.Declaration[];
  /** The field that is kept as `json`, if this is it or lies in it. */
  readonly json?: Path | undefined;
  /** Whether it lies in a member of a union in that field. */
  readonly isInChoice?: boolean;
}

export interface Refusal extends Obstacle, Place {
  /** The declarations of all the fields that have this cause. */
  readonly all: Set<unknown>;
}

export interface Survey {
  /** Each cause once, at its shortest path. */
  readonly refusals: readonly Refusal[];
  /** The paths of the fields that can be replaced, and of those among them that are `json`. */
  readonly paths: readonly string[];
  readonly jsonPaths: readonly string[];
}

const NO_JSON: Readonly<Record<string, string>> = {
  i64: "a bigint",
  date: "a Date",
  bytes: "a Uint8Array",
};

function obstacleAt(
  checker: ts.TypeChecker,
  structure: Structure,
  place: Place,
): Obstacle | undefined {
  if (structure.kind === "obstacle") return { is: structure.is, remedy: structure.remedy };
  const label = (): string | undefined => {
    const found = labelsOf(checker, structure.type).find(({ property }) => isSymbolic(property));
    return (
      found &&
      `the symbol ${checker.symbolToString(found.property)}, which may tell the members of a union apart`
    );
  };
  const is =
    structure.kind === "scalar"
      ? place.json && NO_JSON[structure.plan.kind]
      : place.isInChoice && label();
  return is ? { is, remedy: "reference" } : undefined;
}

/** Goes through the fields of a type, the nearest first, and finds what neither a flat form nor `json` can hold. */
export function surveyOf(derivation: Derivation, { type: root, declaration }: Exported): Survey {
  const { structures, replacements } = derivation;
  const checker = structures.program.getTypeChecker();
  const missingNameAt = missingNameFinder(checker);
  const refusals = new Map<string, Refusal>();
  const [paths, jsonPaths] = [new Set<string>(), new Set<string>()];
  const [flat, inJson, inChoice] = [
    new Set<Structure>(),
    new Set<Structure>(),
    new Set<Structure>(),
  ];
  const fields: [ts.Type, Place][] = [
    [root, { path: [], declarations: declaration ? [declaration] : [] }],
  ];

  function visit(type: ts.Type, around: Place, depth: number): void {
    const members = structures.of(type);
    const isChoice = around.json && members.filter(({ kind }) => kind !== "scalar").length > 1;
    const place = isChoice ? { ...around, isInChoice: true } : around;
    const { path, declarations, json, isInChoice } = place;
    const seen = isInChoice ? inChoice : json ? inJson : flat;
    for (const member of members) {
      const obstacle = missingNameAt(member, declarations) ?? obstacleAt(checker, member, place);
      if (obstacle) {
        if (!refusals.has(obstacle.is))
          refusals.set(obstacle.is, { ...obstacle, ...place, all: new Set() });
        refusals.get(obstacle.is)?.all.add(declarations[0]);
      }
      if (
        obstacle ||
        member.kind === "scalar" ||
        depth > LIMITS.typeDepth ||
        seen.size > MOST_TYPES
      )
        continue;
      if (seen.size === seen.add(member).size && (json || !derivation.leadsOn(path))) continue;
      for (const item of member.items) visit(item, place, depth + 1);
      for (const { name, type: own, declaration: where } of member.fields)
        fields.push([
          own,
          {
            ...place,
            path: [...path, name],
            declarations: where ? [where, ...declarations] : declarations,
          },
        ]);
    }
  }

  for (const [type, place] of fields) {
    const { path } = place;
    if (place.json) {
      visit(type, place, path.length);
      continue;
    }
    const key = path.join(".");
    if (path.length > 0) paths.add(key);
    if (path.length > 0 && replacements.has(key)) continue;
    const isFlat = derivation.flatFormOf(type, path) !== undefined;
    if (!isFlat) jsonPaths.add(key);
    visit(type, { ...place, json: isFlat ? undefined : path }, isFlat ? 0 : path.length);
  }
  return { refusals: [...refusals.values()], paths: [...paths], jsonPaths: [...jsonPaths] };
}
