import * as grammar from "../load/grammar.ts";
import {
  childrenOf,
  countedChildrenOf,
  findType,
  hasFreeProperties,
  hasUserIdentity,
  isReference,
  javaScriptTypeOf,
} from "../../templates/plan/queries.ts";
import type { Identity, TypePlan } from "../../templates/plan/index.ts";
import { allRead, readKeys, readKeyword, readList, readText } from "../load/read.ts";
import type { SourceText } from "../load/source.ts";
import { suggest } from "../load/suggest.ts";
import { shown, type Tree } from "../load/tree.ts";
import { readUserExport } from "../load/user-export.ts";

/** An identity on a nullable, list, record or array is meant for what is inside. */
const innermost = (type: TypePlan): TypePlan => ("item" in type ? innermost(type.item) : type);

/** Reads an identity and checks that it can work on `type`, if that is known. */
export function readIdentity(
  source: SourceText,
  tree: Tree,
  type: TypePlan | undefined,
): Identity | undefined {
  if (tree.kind === "mapping") return readObject(source, tree, type);
  const names =
    tree.kind === "list"
      ? allRead(
          readList(source, tree, "an identity")?.map((item) =>
            readKeyword(source, item, grammar.textRelation, "string relation"),
          ),
        )
      : allRead([readKeyword(source, tree, grammar.identityName, "identity")]);
  if (!names || !type) return undefined;

  const [name] = names;
  if (name === "reference" && findType(type, isCopied)) {
    return source.report(
      tree,
      'identity "reference" cannot work on a type that is stored as a copy. Use "value", or make the type "unknown" or an import.',
    );
  }
  const reference = name === "value" && unchosenReference({ ...type, identity: undefined });
  if (reference) {
    return source.report(
      tree,
      `identity "value" cannot look inside "${reference.kind}", which is compared by reference. Write "identity: reference" on that if it is meant, give it a "canonical" identity, or use "json" or a struct.`,
    );
  }
  if (name === "value" || name === "same-value" || name === "reference") return { kind: name };
  if (name === "unordered") {
    const objection = objectionToUnordered(type);
    return objection ? source.report(tree, `identity "unordered" ${objection}`) : { kind: name };
  }
  const { kind } = innermost(type);
  if (kind === "string")
    return { kind: "text", steps: names.map((step) => grammar.textRelation.parse(step)) };
  const fix =
    kind === "struct" || kind === "tuple"
      ? `Put it on the string field: { type: string, identity: ${name} }.`
      : "Remove it, or make the type a string.";
  return source.report(
    tree,
    `identity "${name}" compares strings, and this type is ${kind}. ${fix}`,
  );
}

function objectionToUnordered(type: TypePlan): string | undefined {
  const length =
    type.kind === "tuple" ? type.items.length : type.kind === "array" ? type.length : undefined;
  if (length !== 2)
    return `is for a pair, and this is ${length === undefined ? type.kind : `${type.kind} of ${length}`}. Put it on a tuple of two, or an array of size 2.`;
  const reference = findType(type, isReference);
  if (reference)
    return `needs a by-value type, and "${reference.kind}" is held by reference. Use ids.`;
  const unordered = findType(
    settle({ ...type, identity: undefined }),
    (inner) => hasFreeProperties(inner) && !hasUserIdentity(inner),
    countedChildrenOf,
  );
  if (unordered)
    return `puts the lesser item first, and "${unordered.kind}" has no order. Give the items a "canonical" identity.`;
  const unnamed = (key: string, value: unknown): unknown =>
    key === "description" ? undefined : value;
  const kinds = new Set(
    childrenOf(type).map((item) => JSON.stringify({ ...settle(item), name: undefined }, unnamed)),
  );
  return kinds.size > 1
    ? "needs both items to be of one type, since either may come first. Give them the same."
    : undefined;
}

/** A reference that passes `test`, and whose identity nobody chose. */
export const unchosenReference = (type: TypePlan, test = isReference): TypePlan | undefined =>
  findType(
    type,
    (inner) => test(inner) && !inner.identity,
    (inner) => (inner.identity?.kind === "reference" ? [] : countedChildrenOf(inner)),
  );

const isCopied = (type: TypePlan): boolean =>
  isReference(type)
    ? "clone" in type && type.clone !== undefined
    : type.kind === "json" ||
      ["object", "array", "Uint8Array", "Date"].includes(javaScriptTypeOf(type) ?? "");

function readObject(
  source: SourceText,
  tree: Tree,
  type: TypePlan | undefined,
): Identity | undefined {
  const keys = readKeys(source, tree, grammar.identityObject, "an identity");
  if (!keys || keys.hasUnknown) return undefined;
  const { by, canonical, equals } = keys;
  if ([by, canonical, equals].filter(Boolean).length !== 1 || (by && keys.from)) {
    return source.report(
      tree,
      "an identity is one of { by: [field] }, { from, canonical } and { from, equals }. Write just one of them.",
    );
  }
  if (by) return readBy(source, by.value, type && innermost(type));
  const fn = readUserExport(source, tree, keys, canonical ?? equals);
  return fn && { kind: canonical ? "canonical" : "equals", fn };
}

function readBy(source: SourceText, tree: Tree, type: TypePlan | undefined): Identity | undefined {
  const items = tree.kind === "scalar" ? [tree] : readList(source, tree, '"by"');
  if (!items || !type) return undefined;
  if (type.kind !== "struct")
    return source.report(
      tree,
      `"by" names fields of a struct, and this type is ${type.kind}. Remove it, or use a struct.`,
    );
  const known = type.fields.map(({ name }) => name);
  const seen = new Set<string>();
  const fields = allRead(
    items.map((item) => {
      const name = readText(source, item, "a field name");
      if (name === undefined) return undefined;
      if (!known.includes(name))
        return source.report(
          item,
          `"by" names ${shown(name)}, and the struct has no such field. ${suggest(name, known)}`,
        );
      if (seen.has(name))
        return source.report(item, `"by" names ${shown(name)} twice. Remove one.`);
      seen.add(name);
      return name;
    }),
  );
  return fields && { kind: "by", fields };
}

/** Gives `type` an identity. A hash that was written for the old one may not suit it, and goes. */
export function withIdentity(type: TypePlan, identity: Identity): TypePlan {
  const dependsOnIdentity = type.hash?.kind === "custom" || type.hash?.kind === "identity";
  const keepsHash =
    !dependsOnIdentity ||
    identity.kind === "equals" ||
    JSON.stringify(identity) === JSON.stringify(type.identity);
  return { ...type, identity, hash: keepsHash ? type.hash : undefined };
}

/** Moves each identity down to the types that it acts on. */
export function settle(type: TypePlan): TypePlan {
  const { identity } = type;
  const passesThrough = "item" in type && (identity?.kind === "text" || identity?.kind === "by");
  const child = (inner: TypePlan): TypePlan => {
    if (passesThrough) return settle(withIdentity(inner, identity));
    return settle(
      identity?.kind === "same-value" && !inner.identity ? { ...inner, identity } : inner,
    );
  };
  if (type.kind === "struct")
    return { ...type, fields: type.fields.map((field) => ({ ...field, type: child(field.type) })) };
  if ("items" in type) return { ...type, items: type.items.map(child) };
  return "item" in type
    ? { ...type, item: child(type.item), identity: passesThrough ? undefined : identity }
    : type;
}
