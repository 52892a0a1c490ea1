import {
  countedChildrenOf,
  countOf,
  findType,
  hasUserIdentity,
  isInteger,
  isReference,
} from "../../templates/plan/queries.ts";
import type { Hash, TypePlan } from "../../templates/plan/index.ts";
import { LIMITS, spelled } from "../common/limits.ts";
import { readKeys, readKeyword } from "../load/read.ts";
import type { Positioned, SourceText } from "../load/source.ts";
import { shown, type Tree } from "../load/tree.ts";
import { readUserExport } from "../load/user-export.ts";
import { settle, unchosenReference } from "./identity.ts";
import * as grammar from "../load/grammar.ts";

/** Reads a hash and checks that it can work on `type`, if that is known. */
export function readHash(
  source: SourceText,
  tree: Tree,
  type: TypePlan | undefined,
  isKey: boolean,
): Hash | undefined {
  if (tree.kind === "mapping") {
    const keys = readKeys(source, tree, grammar.hashObject, "a hash");
    const fn = keys && !keys.hasUnknown ? readUserExport(source, tree, keys, keys.name) : undefined;
    return fn && { kind: "custom", fn };
  }
  const kind = readKeyword(source, tree, grammar.containerHashName, "hash");
  if (!kind || !type) return undefined;
  const key = settle({ ...type, hash: { kind } });
  const objection =
    kind === "direct" &&
    (isKey ? objectionToDirect(key) : 'hash "direct" lays a whole container out. Move it there.');
  if (objection) return source.report(tree, objection);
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

function objectionToDirect(key: TypePlan): string | undefined {
  const count = countOf(key);
  const most = `at most ${spelled(LIMITS.directKeys)} possible keys`;
  if (count !== undefined) {
    return count > LIMITS.directKeys
      ? `hash "direct" needs ${most}, and this key has ${spelled(count)}. Narrow it with { range: [least, most] }, or use "auto".`
      : undefined;
  }
  const cause =
    findType(
      key,
      (type) =>
        countOf(type) === undefined &&
        (hasUserIdentity(type) ||
          countedChildrenOf(type).every((child) => countOf(child) !== undefined)),
      countedChildrenOf,
    ) ?? key;
  const what = hasUserIdentity(cause)
    ? "what your identity function tells apart"
    : `the values of ${cause.kind}`;
  return `hash "direct" needs ${most}, and ${what} cannot be numbered. Use ranges, small integers, bools and enums, or "auto".`;
}

function isOneInteger(type: TypePlan): boolean {
  const [only, second] = countedChildrenOf(type);
  if (type.kind === "struct")
    return only !== undefined && !second && !only.hash && isOneInteger(only);
  return isInteger(type) && !hasUserIdentity(type);
}

/** Searches the parts of a key that no hash of the user's covers. */
const findHashed = (key: TypePlan, test: (type: TypePlan) => boolean): TypePlan | undefined =>
  findType(
    key,
    (type) => type.hash?.kind !== "custom" && test(type),
    (type) => (type.hash?.kind === "custom" ? [] : countedChildrenOf(type)),
  );

/** Checks that a table could find such a key again. */
export function checkFindable(source: SourceText, place: Positioned, key: TypePlan): void {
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

/** Refuses a container as a key, and warns of a reference whose identity nobody chose. */
export function checkKey(source: SourceText, place: Positioned, key: TypePlan): void {
  const held = findType(key, ({ kind }) => kind === "container");
  if (held?.kind === "container")
    source.report(
      place,
      `${shown(held.container)} is a container, which can be a value but not a key or part of one. Use a list, or an id.`,
    );
  const unchosen = unchosenReference(key, ({ kind }) => kind === "import" || kind === "unknown");
  if (unchosen) {
    source.warn(
      place,
      `this key holds ${unchosen.kind === "import" ? `the import ${unchosen.type.name}` : '"unknown"'}, which is compared by reference, so two objects that look alike are two keys. Write "identity: reference" on it if that is meant, or give it a "canonical" identity.`,
    );
  }
}
