import type { TypePlan, UserExport } from "../../templates/plan/index.ts";
import { findType, isReference } from "../../templates/plan/queries.ts";
import type { Loss } from "../derive/user-types.ts";
import * as grammar from "../load/grammar.ts";
import { allRead, readKeys, readNamed } from "../load/read.ts";
import { suggest } from "../load/suggest.ts";
import { type Pair, shown, type Tree } from "../load/tree.ts";
import { readUserExport } from "../load/user-export.ts";
import type { TypeReader } from "./type-reader.ts";

// `as` and `derive` both make the API speak a type of the user's.

function readExport(
  { source }: TypeReader,
  tree: Tree,
  key: "as" | "derive",
): UserExport | undefined {
  const keys = readKeys(source, tree, grammar.ownTypeObject, `"${key}"`);
  return keys && !keys.hasUnknown ? readUserExport(source, tree, keys, keys.name) : undefined;
}

const MOST_NAMED = 5;

/** A class has a field for each method, so only the first few are named. */
function messageOf(owner: string, { paths, advice }: Loss, otherwise: string): string {
  const named = paths.slice(0, MOST_NAMED).map(shown).join(", ");
  const rest = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "";
  return `${owner} would lose what the schema does not store, and two values that differ only in that would be the same: ${named}${rest}. ${advice ?? otherwise}`;
}

export function withOwnName(
  types: TypeReader,
  type: TypePlan | undefined,
  pair: Pair | undefined,
): TypePlan | undefined {
  if (!pair) return type;
  const { source, userTypes } = types;
  const as = readExport(types, pair.value, "as");
  if (!type || !as) return undefined;
  const reference = findType(type, isReference);
  if (reference)
    return source.report(
      pair.key,
      `"as" is for by-value types, and "${reference.kind}" is held by reference. Use an "import" for the whole type.`,
    );
  const loss = findType(type, ({ kind }) => kind === "struct") && userTypes?.lossOf(as, type);
  if (loss)
    return source.report(
      pair.key,
      messageOf(
        as.name,
        loss,
        'Add the fields, or let "derive" take the whole type from TypeScript.',
      ),
    );
  return { ...type, as, name: undefined };
}

function readReplacement(types: TypeReader, { key, value }: Pair): [string, TypePlan] | undefined {
  const type = types.read(value)?.type;
  const unfit = type && findType(type, ({ kind }) => kind === "param" || kind === "container");
  return unfit
    ? types.source.report(
        value,
        `a derived type is yours, and cannot hold a ${unfit.kind}. Use "unknown" or an import.`,
      )
    : type && [key.text, type];
}

export function readDerived(
  types: TypeReader,
  { key, value }: Pair,
  beside: Pair | undefined,
): TypePlan | undefined {
  const { source, userTypes } = types;
  const wanted = readExport(types, value, "derive");
  const written = beside ? readNamed(source, beside.value, '"with"') : [];
  const replacements = allRead(written.map((pair) => readReplacement(types, pair)));
  if (!wanted || !replacements) return undefined;
  if (!userTypes) throw new Error('"derive" needs the types of the program.');
  const {
    type,
    problems,
    paths,
    jsonPaths = [],
    loss,
  } = userTypes.derive(wanted, new Map(replacements));
  for (const problem of problems) source.report(key, problem);
  // If the type was not found, no path is at fault.
  if (!paths || (!type && paths.length === 0)) return undefined;
  const strays = written.filter((pair) => !paths.includes(pair.key.text));
  for (const { key: path } of strays) {
    const isAbove = (other: string): boolean => other === "" || path.text.startsWith(`${other}.`);
    const outer = written.find((pair) => isAbove(pair.key.text))?.key.text;
    const json = jsonPaths.find(isAbove);
    const advice = outer
      ? `${shown(outer)} is replaced whole, so say it there.`
      : json !== undefined
        ? `${shown(json || wanted.name)} has no flat form, and is kept whole as json.`
        : paths.length > 0
          ? suggest(path.text, paths)
          : "It has no fields.";
    source.report(
      path,
      `the path ${shown(path.text)} leads to no field of ${wanted.name}. ${advice}`,
    );
  }
  if (loss)
    return source.report(
      beside?.key ?? key,
      messageOf(wanted.name, loss, "Add the fields to the replacement."),
    );
  return strays.length > 0 ? undefined : type;
}
