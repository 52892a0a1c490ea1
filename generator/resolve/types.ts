import * as grammar from "../load/grammar.ts";
import { obstacleToOrder } from "../../templates/plan/queries.ts";
import type { NamedType, TypePlan } from "../../templates/plan/index.ts";
import { LIMITS, spelled } from "../common/limits.ts";
import { type Keyed, readBoolean, readKeys, readText } from "../load/read.ts";
import type { SourceText } from "../load/source.ts";
import { suggest } from "../load/suggest.ts";
import { describe, isBlank, type Pair, type Scalar, shown, type Tree } from "../load/tree.ts";
import { readHash } from "./hash.ts";
import { readIdentity, settle, withIdentity } from "./identity.ts";
import { measure } from "../common/measure.ts";
import { checkExportName } from "./names.ts";
import { withOwnName } from "./own-types.ts";
import { adviceOnFlag, adviceOnName } from "./slips.ts";
import { FORM_READERS } from "./type-forms.ts";
import type { Described, TypeReader } from "./type-reader.ts";
import type { UserTypes } from "../derive/user-types.ts";

const FORMS = Object.keys(FORM_READERS) as (keyof typeof FORM_READERS)[];

/** Aliases add steps without adding depth, and each step takes stack. */
const MOST_STEPS = LIMITS.typeDepth * 8;

const TOO_DEEP = `types are nested deeper than the limit of ${LIMITS.typeDepth} levels. Flatten them.`;

/** What a file can name beside its own types. */
export interface Surroundings {
  /** The file that declares each included type. */
  readonly included: ReadonlyMap<string, Types>;
  readonly containers: ReadonlySet<string>;
  /** The file of each container that stays in an included file's own module. */
  readonly includedContainers: ReadonlyMap<string, string>;
  readonly userTypes: () => UserTypes | undefined;
}

/** The named types of one file. Each is resolved when it is first needed. */
export class Types implements TypeReader {
  readonly source: SourceText;

  readonly #declared: ReadonlyMap<string, Pair>;
  readonly #resolved = new Map<string, (Described & { readonly named: TypePlan }) | undefined>();
  readonly #resolving: string[] = [];
  #steps = 0;

  readonly #around: Surroundings;

  constructor(source: SourceText, declarations: readonly Pair[], around: Surroundings) {
    this.source = source;
    this.#around = around;
    this.#declared = new Map(declarations.map((pair) => [pair.key.text, pair]));
  }

  get userTypes(): UserTypes | undefined {
    return this.#around.userTypes();
  }

  named(): NamedType[] {
    return [...this.#declared].flatMap(([name, { key }]) => {
      if (grammar.TYPE_SPELLINGS.has(name))
        this.source.report(key, `${shown(name)} is a built-in type. Give yours another name.`);
      else checkExportName(this.source, key);
      const found = this.#resolve(key);
      return found ? { name, description: found.description, definition: settle(found.type) } : [];
    });
  }

  read(tree: Tree): Described | undefined {
    if (this.#steps >= MOST_STEPS) return this.source.report(tree, TOO_DEEP);
    this.#steps++;
    const found = tree.kind === "scalar" ? this.#readName(tree) : this.#readObject(tree);
    this.#steps--;
    if (!found) return undefined;
    const { depth, width, bytes } = measure(found.type);
    if (depth > LIMITS.typeDepth) return this.source.report(tree, TOO_DEEP);
    if (width > LIMITS.flattenedWidth) {
      return this.source.report(
        tree,
        `this type flattens to ${spelled(width)} fields, and the limit is ${spelled(LIMITS.flattenedWidth)}. Use an array or a list for what repeats.`,
      );
    }
    if (bytes <= LIMITS.valueBytes) return found;
    return this.source.report(
      tree,
      `one value of this type takes ${spelled(bytes)} bytes, and the limit is ${spelled(LIMITS.valueBytes)}. Use a list, or plain bytes.`,
    );
  }

  #readName(tree: Scalar): Described | undefined {
    const name = tree.text.trim();
    if (this.#declared.has(name) && !grammar.TYPE_SPELLINGS.has(name)) {
      const found = this.#resolve({ ...tree, text: name });
      return found && { type: found.named };
    }
    const home = this.#around.included.get(name);
    if (home) return home.#readName(tree);
    const kind = grammar.TYPE_SPELLINGS.get(name.toLowerCase());
    if (!kind && this.#around.containers.has(name))
      return { type: { kind: "container", container: name } };
    if (kind) return { type: { kind } as TypePlan };
    if (name.toLowerCase() === grammar.JSON_TYPE) return { type: { kind: "json" } };
    if (isBlank(tree))
      return this.source.report(tree, "a type is missing here. Write one, such as i32 or string.");
    const slip = adviceOnName(name, this.#around.includedContainers.get(name));
    if (slip) return this.source.report(tree, `unknown type ${shown(name)}. ${slip}`);
    const options = [
      ...this.#declared.keys(),
      ...this.#around.included.keys(),
      ...this.#around.containers,
      ...grammar.TYPE_SPELLINGS.keys(),
      grammar.JSON_TYPE,
    ];
    return this.source.report(
      tree,
      `unknown type ${shown(name)}. ${suggest(name, options, [...grammar.scalarType.options.slice(4), grammar.JSON_TYPE, "a name under types"])}`,
    );
  }

  #resolve(reference: Scalar): (Described & { readonly named: TypePlan }) | undefined {
    const name = reference.text;
    const declaration = this.#declared.get(name);
    if (!declaration || this.#resolved.has(name)) return this.#resolved.get(name);
    if (this.#resolving.includes(name)) {
      const cycle = [...this.#resolving.slice(this.#resolving.indexOf(name)), name].join(" → ");
      return this.source.report(
        reference,
        `type ${shown(name)} contains itself (${cycle}), so it has no flat layout. Hold the link as an id, "unknown" or an import.`,
      );
    }
    this.#resolving.push(name);
    const found = this.read(declaration.value);
    this.#resolving.pop();
    this.#resolved.set(name, found && { ...found, named: { ...found.type, name } });
    return this.#resolved.get(name);
  }

  #readObject(tree: Tree): Described | undefined {
    const { source } = this;
    if (tree.kind === "list")
      return source.report(
        tree,
        `a type cannot be ${describe(tree)}. Write { tuple: [A, B] } or { list: A }.`,
      );
    const slip = adviceOnFlag(tree);
    if (slip) return source.report(tree, slip);
    const keys = readKeys(source, tree, grammar.typeObject, "a type");
    if (!keys) return undefined;
    const [form, second] = FORMS.filter((name) => keys[name]);
    const pair = form && keys[form];
    if (!pair)
      return keys.hasUnknown
        ? undefined
        : source.report(tree, `a type needs one of: ${FORMS.join(", ")}.`);
    if (second)
      return source.report(
        tree,
        `a type cannot be both "${form}" and "${second}". Nest one inside the other.`,
      );
    if (keys.size && form !== "array")
      source.report(
        keys.size.key,
        `"size" belongs to an "array" type, not to "${form}". Remove it.`,
      );
    if (keys.tag && form !== "union")
      source.report(keys.tag.key, `"tag" belongs to a "union", not to "${form}". Remove it.`);
    if (keys.with && form !== "derive")
      source.report(keys.with.key, `"with" belongs to "derive", not to "${form}". Remove it.`);
    const type = withOwnName(
      this,
      withOrder(
        source,
        withRelations(source, FORM_READERS[form](this, pair, keys), keys),
        keys.descending,
      ),
      keys.as,
    );
    const description = readDescription(source, keys);
    return type && { type, description };
  }
}

export const readDescription = (
  source: SourceText,
  keys: Keyed<"description">,
): string | undefined =>
  (keys.description && readText(source, keys.description.value, "a description")?.trim()) ||
  undefined;

function withOrder(
  source: SourceText,
  type: TypePlan | undefined,
  pair: Pair | undefined,
): TypePlan | undefined {
  if (!type || !pair || !readBoolean(source, pair.value, '"descending"')) return type;
  const cause = obstacleToOrder(settle(type));
  return cause === undefined
    ? { ...type, descending: !type.descending }
    : source.report(
        pair.key,
        `"descending" reverses an order, and ${cause} has none. Give it a "canonical" identity, or remove "descending".`,
      );
}

/** Applies the `identity` and `hash` that stand beside a type, or with `isKey` on a container. */
export function withRelations(
  source: SourceText,
  base: TypePlan | undefined,
  keys: Keyed<"identity" | "hash">,
  isKey = false,
): TypePlan | undefined {
  let type = base;
  if (keys.identity) {
    const identity = readIdentity(source, keys.identity.value, type);
    type = type && identity && withIdentity(type, identity);
  }
  if (keys.hash) {
    const hash = readHash(source, keys.hash.value, type, isKey);
    type = type && hash && { ...type, hash };
  }
  return type;
}
