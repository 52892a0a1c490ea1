import { code, type Code, join } from "../code/code.ts";
import { baseClass, type Member, type Members, runtime } from "../code/declarations.ts";
import { literal, titleOf } from "../code/text.ts";
import { findTypeIn, isReference, lists } from "../plan/queries.ts";
import type { ContainerPlan } from "../plan/index.ts";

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
  const isLostInJson = findTypeIn(plan, ({ kind }) =>
    /^(f32|f64|i64|u64|date|bytes|optional)$/.test(kind),
  );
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
const PLATFORM_TAGS =
  /^(arguments|(shared)?arraybuffer|(big)?(u?int|float)\d+(clamped)?array|array|(async)?(generator)?function|(async)?generator|bigint|blob|boolean|dataview|date|domexception|error|file|filelist|formdata|global|headers|iterator|json|math|module|null|number|object|process|promise|proxy|readablestream|regexp|request|response|string|symbol|undefined|url|urlsearchparams|(weak)?(map|set)|weakref|window|html\w*element)$/i;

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

/** What stands in for the members of the whole class that a list leaves out, and whose absence would mislead. */
function guardsOf(plan: ContainerPlan, members: readonly Member[]): [guard: Code, more?: Code][] {
  const unlisted = members.filter(({ name }) => !lists(plan, name));
  const setters = unlisted.filter(
    (each) => "body" in each && each.is?.includes("set") && /^\w/.test(each.name),
  );
  const guard = (name: string): Code => runtime("api/unlisted", name);
  const guards: ([Code, Code?] | false)[] = [
    unlisted.some(({ name }) => name === "toJSON") && [
      guard(lists(plan, "inspect") ? "withoutJsonText" : "withoutJson"),
    ],
    !lists(plan, "iterator") && [
      guard(unlisted.some(({ name }) => name === "length") ? "withoutLength" : "withoutIterator"),
    ],
    setters.length > 0 && [
      guard("withoutSetters"),
      code`[${join(setters.map(({ name }) => literal(name)))}]`,
    ],
  ];
  return guards.filter((each) => each !== false);
}

/** What the class of `plan` extends, given the members of the whole class. */
export const baseOf =
  (plan: ContainerPlan, traits: Traits = {}) =>
  (members: readonly Member[]): Code => {
    const tag = literal(PLATFORM_TAGS.test(plan.name) ? `${plan.name} container` : plan.name);
    // Even an opaque base has a tag, which tells libraries that wrap plain objects to leave a container alone.
    const plain = !lists(plan, "inspect")
      ? code`${runtime("api/container-base", "opaqueBase")}(${literal(plan.name)})`
      : plan.storage === "redis"
        ? code`${remoteBase}(${tag})`
        : code`${containerBase}(${tag}, { ${traitsCode(plan, traits)} })`;
    const guarded = guardsOf(plan, members).reduce(
      (base, [guard, more]) =>
        code`${guard}(/* @__PURE__ */ ${join([base, literal(plan.name), more])})`,
      plain,
    );
    const made = traits.isIndexed
      ? code`${withoutIndexes}(/* @__PURE__ */ ${guarded}, ${literal(indexAdvice(plan))})`
      : guarded;
    return baseClass(
      `${titleOf(plan.name)}Base`,
      (name) => code`const ${name}: ${ContainerBase} = /* @__PURE__ */ ${made};`,
    );
  };
