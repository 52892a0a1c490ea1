import { code, type Code } from "./code/code.ts";
import { nameAllocator, pascalCase, titleOf } from "./code/text.ts";
import { withOwnHash } from "./hashes/index.ts";
import { withIdentity } from "./identities/index.ts";
import { isMaybe, isPartial } from "./plan-queries.ts";
import type { TypePlan } from "./plan.ts";
import type { Form, Shape, Site } from "./shape.ts";
import { withOwnType } from "./types/as.ts";
import { argumentType } from "./types/narrowing.ts";
import { formShape } from "./types/index.ts";
import {
  hasNarrowInput,
  hintFor,
  simplest,
  spell,
  type Spelling,
  type Voice,
} from "./types/spelling.ts";

/** What a type is to its container. */
export interface Position {
  readonly container: string;
  readonly noun: "key" | "value" | "element";
  /** A key is hashed and compared, and may be laid out for that. */
  readonly role: Site["role"];
  readonly readonly?: boolean;
  /** Whether whatever stores it has arenas. */
  readonly hasArena?: boolean;
}

/** Nothing is known of a type parameter outside its class, so anything goes in, and what comes out suits any. */
const ERASED_INPUT = code`unknown`;
const ERASED_RESULT = code`never`;

function withSpellings(
  form: Form,
  type: TypePlan,
  place: Pick<Spelling, "hint" | "docs">,
  readonly: boolean,
): Shape {
  const spelled = (voice: Voice, erased?: Code): Code => spell(type, { ...place, voice, erased });
  const outgrowsResult = !readonly && simplest(type, "narrow") !== "plain";
  const argument = (wide: Code, narrow: Code, isProbe = false): Code =>
    argumentType(
      wide,
      hasNarrowInput(type) && narrow,
      outgrowsResult || (isProbe && hasNarrowInput(type)),
    );
  const input = (erased?: Code): Code =>
    argument(spelled("input", erased), spelled("narrow", erased));
  // The union lets a whole object literal past the excess-property check.
  const lookup = (erased?: Code): Code =>
    isPartial(type)
      ? argument(
          code`(${spelled("input", erased)} | ${spelled("probe", erased)})`,
          code`(${spelled("narrow", erased)} | ${spelled("narrowProbe", erased)})`,
          true,
        )
      : input(erased);
  const plain = spelled("plain", ERASED_RESULT);
  return {
    ...form,
    title: type.name === undefined ? form.title : titleOf(type.name),
    type: plain,
    probeType: form.probeType === form.type ? plain : form.probeType,
    inputType: input(ERASED_INPUT),
    lookupType: lookup(ERASED_INPUT),
    api: {
      plain: spelled("plain"),
      input: input(),
      lookup: lookup(),
      result: spelled(readonly ? "frozen" : "plain"),
    },
  };
}

/** Whether each thing inside has lanes of the row to itself. A union shares them, and a list has none. */
const givesOwnLanes = (type: TypePlan): boolean =>
  isMaybe(type) ||
  type.kind === "struct" ||
  type.kind === "tuple" ||
  (type.kind === "array" && type.unrolled);

/** The shape of a container's key, value or element: its form, its identity and its hash. */
export function shapeOf(
  root: TypePlan,
  { container, noun, role, readonly = false, hasArena = false }: Position,
): Shape {
  const claim = nameAllocator([""]);
  const shapeAt = (
    type: TypePlan,
    suffix: string,
    path: string,
    hint: string,
    isRoot: boolean,
    lies: "in a row" | "in a span" | "elsewhere",
  ): Shape => {
    const title = hintFor(type, hint);
    const place = { hint: title, docs: isRoot ? `The ${noun} of ${container}.` : undefined };
    const bare = type.as ? { ...type, as: undefined, name: undefined } : type;
    const barePlace = type.as ? { hint: `Plain${title}` } : place;
    const site: Site = {
      role,
      isRoot,
      hasArena: lies === "in a row",
      isSpanItem: lies === "in a span",
      suffix,
      path,
      claim,
      title,
      type: spell(bare, { ...barePlace, voice: "plain", erased: ERASED_RESULT }),
      child(childType, name, step, apart = step !== "") {
        const word = apart ? pascalCase(name) || "Field" : "";
        const childSuffix = apart ? claim(suffix + word) : suffix;
        return {
          shape: shapeAt(
            childType,
            childSuffix,
            path + step,
            title + word,
            false,
            lies !== "in a row"
              ? "elsewhere"
              : givesOwnLanes(type)
                ? lies
                : type.kind === "list"
                  ? "in a span"
                  : "elsewhere",
          ),
          suffix: childSuffix,
        };
      },
    };
    const form = withOwnType(
      formShape(type, site),
      type,
      spell(bare, { ...barePlace, voice: "own" }),
    );
    const related = withIdentity(form, type);
    return withSpellings(isRoot ? related : withOwnHash(related, type), type, place, readonly);
  };
  return shapeAt(
    root,
    "",
    "",
    titleOf(container) + pascalCase(noun),
    true,
    hasArena ? "in a row" : "elsewhere",
  );
}
