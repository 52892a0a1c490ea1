import {
  countedChildrenOf,
  findType,
  hasUserIdentity,
  isReference,
} from "../../templates/plan-queries.ts";
import type { Hash, TypePlan } from "../../templates/plan.ts";
import * as grammar from "../load/grammar.ts";
import { readKeys, readKeyword } from "../load/read.ts";
import type { Positioned, Source } from "../load/source.ts";
import type { Tree } from "../load/tree.ts";
import { settle } from "./identity.ts";
import { readUserExport } from "./names.ts";

/** Reads a hash and checks that it can work on `type`, if that is known. */
export function readHash(source: Source, tree: Tree, type: TypePlan | undefined): Hash | undefined {
  if (tree.kind === "mapping") {
    const keys = readKeys(source, tree, grammar.hashObject, "a hash");
    const fn = keys && !keys.hasUnknown ? readUserExport(source, tree, keys, keys.name) : undefined;
    return fn && { kind: "custom", fn };
  }
  const kind = readKeyword(source, tree, grammar.hashName, "hash");
  if (!kind || !type) return undefined;
  const key = settle({ ...type, hash: { kind } });
  if (kind === "identity" && !isOneInteger(key)) {
    return source.report(
      tree,
      `hash "identity" needs a key that is one integer, and this is ${type.kind}. Use "auto".`,
    );
  }
  if (
    (kind === "fnv1a" || kind === "murmur3") &&
    findHashed(key, (inner) => isReference(inner) && !hasUserIdentity(inner))
  ) {
    return source.report(
      tree,
      `hash "${kind}" reads a key's bytes, and a reference has none. Use "auto", or give the type a canonical identity.`,
    );
  }
  return { kind };
}

function isOneInteger(type: TypePlan): boolean {
  const [only, second] = countedChildrenOf(type);
  if (type.kind === "struct")
    return only !== undefined && !second && !only.hash && isOneInteger(only);
  return /^[iu]\d/.test(type.kind) && !hasUserIdentity(type);
}

/** Searches the parts of a key that no hash of the user's covers. */
const findHashed = (key: TypePlan, test: (type: TypePlan) => boolean): TypePlan | undefined =>
  findType(
    key,
    (type) => type.hash?.kind !== "custom" && test(type),
    (type) => (type.hash?.kind === "custom" ? [] : countedChildrenOf(type)),
  );

/** Checks that a table could find such a key again. */
export function checkFindable(source: Source, place: Positioned, key: TypePlan): void {
  const unhashed = findHashed(key, ({ identity }) => identity?.kind === "equals")?.identity;
  if (unhashed?.kind === "equals") {
    const { from, name } = unhashed.fn;
    source.report(
      place,
      `identity "equals" needs a custom hash that agrees with ${name}. Add "hash: { from: ${from}, name: … }" beside it, or use "canonical".`,
    );
  }
  const cloned = findType(
    key,
    (type) => type.kind === "import" && type.clone !== undefined && !hasUserIdentity(type),
    countedChildrenOf,
  );
  if (cloned) {
    source.report(
      place,
      'a key that is cloned is never the same reference again. Give it a "canonical" or "equals" identity, or remove "clone".',
    );
  }
}
