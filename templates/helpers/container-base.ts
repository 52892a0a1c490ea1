import { code, type Code, join } from "../code/code.ts";
import { baseClass, type Member, type Members, runtime } from "../code/declarations.ts";
import { listedName } from "../code/members.ts";
import { wordSet } from "../code/reserved-names.ts";
import { literal, titleOf } from "../code/text.ts";
import { findTypeIn, isReference, lists } from "../plan/queries.ts";
import type { ContainerPlan } from "../plan/index.ts";
import { factsOf } from "../plan/type-facts.ts";

// Tools that take any object see only own properties, and a container keeps everything in private ones.

const ContainerBase = runtime("api/container-base", "ContainerBase");
const valueText = runtime("api/container-base", "valueText");
const referenceText = runtime("api/container-base", "referenceText");
const containerBase = runtime("api/container-base", "containerBase");
const remoteBase = runtime("api/container-base", "remoteBase");
const withoutIndexes = runtime("api/container-base", "withoutIndexes");

/** How containers of a kind are printed and compared. */
export interface Traits {
  /** The items are keys with values. */
  readonly pairs?: boolean;
  /** They are printed in brackets, and `container[0]` throws. */
  readonly isIndexed?: boolean;
  /** What sorts them for a comparison. Absent if their order counts. */
  readonly sortedBy?: "item" | "key";
  /** Tells Jest and vitest, which compare iterables in order, to ask `has` and `get` instead. */
  readonly mark?: "SET" | "KEYED";
}

function traitsCode(plan: ContainerPlan, { pairs, isIndexed, sortedBy, mark }: Traits): Code {
  const isLostInJson = findTypeIn(plan, (type) => factsOf(type).json !== "kept");
  const text = findTypeIn(plan, isReference)
    ? referenceText
    : isLostInJson
      ? valueText
      : code`JSON.stringify`;
  return join([
    pairs && code`pairs: true`,
    isIndexed && code`isIndexed: true`,
    sortedBy &&
      code`textOf: ${sortedBy === "key" ? code`(pair) => ${text}((pair as unknown[])[0])` : text}`,
    mark && code`mark: ${literal(mark)}`,
  ]);
}

/** Tools tell the platform's own objects by these tags, some of them in any letter case. */
const TAG_PATTERNS = wordSet(String.raw`
  arguments (shared)?arraybuffer (big)?(u?int|float)\d+(clamped)?array array
  (async)?(generator)?function (async)?generator bigint blob boolean dataview date domexception
  error file filelist formdata global headers iterator json math module null number object process
  promise proxy readablestream regexp request response string symbol undefined url urlsearchparams
  (weak)?(map|set) weakref window html\w*element
`);
const PLATFORM_TAGS = new RegExp(`^(${[...TAG_PATTERNS].join("|")})$`, "i");

/** For a class without `inspect`. */
export const identityMark = (plan: ContainerPlan): Members =>
  !lists(plan, "inspect") && {
    docs: "Makes it deeply equal only to itself, and `structuredClone` throw.",
    name: '"[[Identity]]"',
    is: ["protected", "readonly"],
    type: code`() => void`,
    initial: code`() => undefined`,
  };

/** What to use in place of `array[0]`, out of what the class has. */
function indexAdvice(plan: ContainerPlan): string {
  const calls = ["get(index)", "set(index, value)", "toArray()"].filter((call) =>
    lists(plan, call.replace(/\(.*/, "")),
  );
  const use = calls.length > 0 ? `use ${calls.join(" or ")}` : 'add "get" to its "methods"';
  // `Array.from` goes by index where it finds no iterator.
  return lists(plan, "iterator") ? use : `${use}, or list "iterator"`;
}

/** What a list leaves out, and whose absence would mislead: entries for `guarded`, and static properties. */
function guardsOf(plan: ContainerPlan, members: readonly Member[]): [string[], statics: string[]] {
  const unlisted = (...flags: ("get" | "set" | "static")[]): string[] =>
    members
      .filter((each) => flags.every((flag) => "body" in each && each.is?.includes(flag)))
      .flatMap((each) => listedName(each) ?? [])
      .filter((name) => !lists(plan, name));
  const among = (...names: string[]): string[] => names.filter((name) => unlisted().includes(name));
  const statics = unlisted("static", "get");
  const properties = unlisted("get")
    .filter((name) => name !== "length" && !statics.includes(name))
    .map((name) => (unlisted("set").includes(name) ? `${name}:${name}:setter` : name));
  // `Array.from` goes by `length` where it finds no iterator.
  const needs = among("length", "iterator").join('" or "');
  return [
    [...among("toJSON", "iterator"), ...(needs ? [`length:${needs}`] : []), ...properties],
    statics,
  ];
}

/** What the class of `plan` extends, given the members of the whole class. */
export const baseOf =
  (plan: ContainerPlan, traits: Traits = {}) =>
  (members: readonly Member[]): Code => {
    const tag = literal(PLATFORM_TAGS.test(plan.name) ? `${plan.name} container` : plan.name);
    const [guards, statics] = guardsOf(plan, members);
    const isShown = lists(plan, "inspect");
    const call = (helper: Code, ...values: (Code | undefined)[]): Code =>
      code`/* @__PURE__ */ ${helper}(${join(values)})`;
    const guard = (name: string): Code => runtime("api/unlisted", name);
    let base = plan.isRemote
      ? call(remoteBase, tag)
      : call(containerBase, tag, code`{ ${traitsCode(plan, traits)} }`);
    // Even a base that shows nothing has a tag, which tells libraries that wrap plain objects to
    // leave a container alone.
    if (!isShown || guards.length > 0)
      base = call(
        guard("guarded"),
        tag,
        // An empty list would guard the name "", so it guards the property that `inspect` would add.
        literal(guards.join() || "[[Contents]]:inspect"),
        isShown ? base : undefined,
      );
    if (statics.length > 0)
      base = call(guard("guardedStatics"), tag, literal(statics.join()), base);
    if (traits.isIndexed) base = call(withoutIndexes, base, literal(indexAdvice(plan)));
    if (isShown && guards.includes("toJSON")) base = call(guard("shownInSnapshots"), base);
    return baseClass(
      `${titleOf(plan.name)}Base`,
      (name) => code`const ${name}: ${ContainerBase} = ${base};`,
    );
  };
