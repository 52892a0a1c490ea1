import { code, type Code, nth } from "../code/code.ts";
import { nameAllocator, pascalCase, titleOf } from "../code/text.ts";
import { ascending, reversed } from "./descending.ts";
import { withOwnHash } from "./hashes/index.ts";
import { withIdentity } from "./identities/index.ts";
import { formOfItems, holdsNormalForm, withKeptForm } from "./identities/kept-form.ts";
import { childrenOf, findType, hasUserIdentity, isPartial } from "../plan/queries.ts";
import type { TypePlan } from "../plan/index.ts";
import { factsOf } from "../plan/type-facts.ts";
import type { BareShape, NormalForm, Shape, Site } from "../shape/index.ts";
import { skippedWithoutText } from "./hashes/places.ts";
import { withOwnType } from "./types/as.ts";
import { bareShapeOf } from "./types/index.ts";
import { hintFor, spell, type Spelling, type Mode } from "./types/spelling.ts";

/** What a type is to its container. */
export interface Position {
  readonly container: string;
  readonly noun: "key" | "value" | "element";
  /** A key is hashed and compared, and may be laid out for that. */
  readonly role: Site["role"];
  readonly readonly?: boolean;
  /** Whether whatever stores it has arenas. */
  readonly hasArena?: boolean;
  /** Whether normal forms are stored beside the values. */
  readonly keepsForms?: boolean;
}

/** Nothing is known of a type parameter outside its class, so anything goes in, and what comes out suits any. */
const ERASED_INPUT = code`unknown`;
const ERASED_RESULT = code`never`;

function withSpellings(
  shape: BareShape,
  type: TypePlan,
  naming: Pick<Spelling, "hint" | "docs">,
  readonly: boolean,
): Shape {
  const spelled = (mode: Mode, erased?: Code): Code => spell(type, { ...naming, mode, erased });
  const input = (erased?: Code): Code => spelled("input", erased);
  // The union lets a whole object literal past the excess-property check.
  const lookup = (erased?: Code): Code =>
    isPartial(type) ? code`(${input(erased)} | ${spelled("probe", erased)})` : input(erased);
  const plain = spelled("plain", ERASED_RESULT);
  return {
    ...shape,
    title: type.name === undefined ? shape.title : titleOf(type.name),
    type: plain,
    probeType: shape.probeType === shape.type ? plain : shape.probeType,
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
  ["fields", "maybe"].includes(factsOf(type).holds);

/** What the types around a place make of it. */
interface Setting {
  readonly suffix: string;
  readonly path: string;
  readonly hint: string;
  readonly isRoot: boolean;
  readonly isWhole: boolean;
  readonly lies: "in a row" | "in a span" | "elsewhere";
  readonly keepsForms: boolean;
  readonly isOwn?: boolean;
}

/** The shape of a container's key, value or element: its type, its identity and its hash. */
export function shapeOf(
  root: TypePlan,
  { container, noun, role, readonly = false, hasArena = false, keepsForms = false }: Position,
): Shape {
  const claim = nameAllocator([""]);
  const shapeAt = (type: TypePlan, setting: Setting): Shape => {
    const { suffix, path, isRoot, lies } = setting;
    const title = hintFor(type, setting.hint);
    const naming = { hint: title, docs: isRoot ? `The ${noun} of ${container}.` : undefined };
    const bare = type.as ? { ...type, as: undefined, name: undefined } : type;
    const bareNaming = type.as ? { hint: `Plain${title}` } : naming;
    const isOwn = setting.isOwn === true || type.as !== undefined;
    const hasItems = factsOf(type).holds === "items";
    const site: Site = {
      role,
      isWhole: setting.isWhole,
      hasArena: lies === "in a row",
      isSpanItem: lies === "in a span",
      isOwn,
      suffix,
      subject: `${container}: ${noun}`,
      path,
      claim,
      title,
      type: spell(bare, { ...bareNaming, mode: "plain", erased: ERASED_RESULT }),
      child(childType, name, step, apart = step !== "") {
        const word = apart ? pascalCase(name) || "Field" : "";
        const childSuffix = apart ? claim(suffix + word) : suffix;
        const counts = type.identity?.kind !== "by" || type.identity.fields.includes(name);
        const shape = shapeAt(childType, {
          suffix: childSuffix,
          path: type.kind === "record" ? "" : path + step,
          hint: title + word,
          isRoot: false,
          isOwn,
          isWhole: setting.isWhole && step === "" && !hasUserIdentity(type),
          lies:
            lies !== "in a row"
              ? "elsewhere"
              : givesOwnLanes(type)
                ? lies
                : type.kind === "list"
                  ? "in a span"
                  : "elsewhere",
          keepsForms: setting.keepsForms && counts && !hasItems && !hasUserIdentity(type),
        });
        return { shape, suffix: childSuffix };
      },
    };
    const typed = withOwnType(
      bareShapeOf(type, site),
      type,
      spell(bare, { ...bareNaming, mode: "own" }),
    );
    const identified = withIdentity(typed, type);
    // Stored data spells such a pair with the lesser item first, whatever the order is.
    const isRespelled =
      type.identity?.kind === "unordered" &&
      childrenOf(type).some((item) => findType(item, ({ descending }) => descending === true));
    const related = isRespelled
      ? { ...identified, feed: shapeAt(ascending(type), setting).feed }
      : identified;
    const normalForm = (): NormalForm | undefined => {
      if (related.normalForm || !hasItems || !holdsNormalForm(type)) return related.normalForm;
      const inside = { ...setting, hint: `${title}Item`, isRoot: false, isWhole: false };
      return formOfItems(
        shapeAt(nth(childrenOf(type)), inside),
        type.identity?.kind === "unordered",
      );
    };
    const normal = setting.keepsForms && normalForm();
    const withForm = normal ? withKeptForm(related, normal, site) : related;
    const kept = type.descending ? reversed(withForm) : withForm;
    const hashed = isRoot ? kept : skippedWithoutText(withOwnHash(kept, type), type);
    return withSpellings(hashed, type, naming, readonly);
  };
  return shapeAt(root, {
    suffix: "",
    path: "",
    hint: titleOf(container) + pascalCase(noun),
    isRoot: true,
    isWhole: true,
    lies: hasArena ? "in a row" : "elsewhere",
    keepsForms,
  });
}
