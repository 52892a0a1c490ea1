import { code, type Code, join, nothing } from "../code/code.ts";
import { baseClass, runtime } from "../code/declarations.ts";
import { literal, titleOf } from "../code/text.ts";
import { findTypeIn, isExact, isReference } from "../plan-queries.ts";
import type { ContainerPlan } from "../plan.ts";

// Tools that take any object see only own properties, and a container keeps everything in private ones.

const ContainerBase = runtime("container-base", "ContainerBase");
const valueText = runtime("container-base", "valueText");
const referenceText = runtime("container-base", "referenceText");
const containerBase = runtime("container-base", "containerBase");
const remoteBase = runtime("container-base", "remoteBase");
const withoutIndexes = runtime("container-base", "withoutIndexes");

function traitsOf(plan: ContainerPlan): Code {
  const text = findTypeIn(plan, isReference) ? referenceText : valueText;
  const textOf = code`textOf: ${text}`;
  switch (plan.kind) {
    case "array":
    case "interner":
      return nothing;
    case "multiset":
      return code`lister: "counts", ${textOf}`;
    case "multimap":
      return code`pairs: true, textOf: (pair) => ${text}((pair as unknown[])[0])`;
    default:
      // With a mark they ask `has`, which may overlook a difference, and `get`, which a cache counts as a use.
      return join([
        plan.kind === "map" && code`pairs: true`,
        !plan.evict && [textOf],
        !plan.evict &&
          isExact(plan.key) &&
          code`mark: ${literal(plan.kind === "map" ? "KEYED" : "SET")}`,
      ]);
  }
}

/** Tools tell the platform's own objects by these tags, some of them in any letter case. */
const PLATFORM_TAGS =
  /^(arguments|(shared)?arraybuffer|(big)?(u?int|float)\d+(clamped)?array|array|(async)?(generator)?function|(async)?generator|bigint|blob|boolean|dataview|date|domexception|error|file|filelist|formdata|global|headers|iterator|json|math|module|null|number|object|process|promise|proxy|readablestream|regexp|request|response|string|symbol|undefined|url|urlsearchparams|(weak)?(map|set)|weakref|window|html\w*element)$/i;

/** What the class of `plan` extends. */
export function baseOf(plan: ContainerPlan): Code {
  const tag = literal(PLATFORM_TAGS.test(plan.name) ? `${plan.name} container` : plan.name);
  const made =
    plan.storage === "redis"
      ? code`${remoteBase}(${tag})`
      : code`${containerBase}(${tag}, { ${traitsOf(plan)} })`;
  return baseClass(
    `${titleOf(plan.name)}Base`,
    (name) =>
      code`const ${name}: ${ContainerBase} = /* @__PURE__ */ ${plan.kind === "array" ? code`${withoutIndexes}(/* @__PURE__ */ ${made})` : made};`,
  );
}
