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
const withoutMembers = runtime("api/unlisted", "withoutMembers");
const withoutStatics = runtime("api/unlisted", "withoutStatics");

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

/** What a list leaves out, and whose absence would mislead. */
function missedBy(plan: ContainerPlan, members: readonly Member[], ofClass: boolean): string[] {
  return members.flatMap((each) => {
    const name = listedName(each);
    if (name === undefined || lists(plan, name) || !("body" in each)) return [];
    const { is = [] } = each;
    const misleads = is.includes("get") || name === "toJSON" || name === "iterator";
    return misleads && is.includes("static") === ofClass ? name : [];
  });
}

/** What the class of `plan` extends, given the members of the whole class. */
export const baseOf =
  (plan: ContainerPlan, traits: Traits = {}) =>
  (members: readonly Member[]): Code => {
    const tag = literal(PLATFORM_TAGS.test(plan.name) ? `${plan.name} container` : plan.name);
    const [missed, statics] = [missedBy(plan, members, false), missedBy(plan, members, true)];
    const isShown = lists(plan, "inspect");
    const call = (helper: Code, ...values: (Code | undefined)[]): Code =>
      code`/* @__PURE__ */ ${helper}(${join(values)})`;
    const list = (names: string[]): Code => code`[${join(names.map(literal))}]`;
    let base = plan.isRemote
      ? call(remoteBase, tag)
      : call(containerBase, tag, code`{ ${traitsCode(plan, traits)} }`);
    // Even a base that shows nothing has a tag, which tells libraries that wrap plain objects to
    // leave a container alone.
    if (!isShown || missed.length > 0)
      base = call(withoutMembers, tag, list(missed), isShown ? base : undefined);
    if (statics.length > 0) base = call(withoutStatics, tag, list(statics), base);
    if (traits.isIndexed) base = call(withoutIndexes, base, literal(indexAdvice(plan)));
    return baseClass(
      `${titleOf(plan.name)}Base`,
      (name) => code`const ${name}: ${ContainerBase} = ${base};`,
    );
  };
