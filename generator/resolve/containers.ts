import { FEATURES } from "../../templates/features/index.ts";
import * as grammar from "../load/grammar.ts";
import { KINDS } from "../../templates/kinds/index.ts";
import {
  findTypeIn,
  isTable,
  isVariableWidth,
  lengthOf,
  typesOf,
} from "../../templates/plan/queries.ts";
import type { ArrayPlan, ContainerPlan, TablePlan, TypePlan } from "../../templates/plan/index.ts";
import { storageOf, STORAGES } from "../../templates/storage/index.ts";
import { LIMITS, spelled } from "../common/limits.ts";
import { allRead, type Keyed, readInteger, readKeys, readKeyword, readList } from "../load/read.ts";
import type { SourceText } from "../load/source.ts";
import { suggest } from "../load/suggest.ts";
import { type Pair, shown, type Tree } from "../load/tree.ts";
import type { DataAccess } from "./constant/data-access.ts";
import { readConstant } from "./constant/index.ts";
import { readSettings } from "./features.ts";
import { checkFindable, checkKey } from "./hash.ts";
import { settle } from "./identity.ts";
import { measure } from "../common/measure.ts";
import { readMethods, saysAll } from "./methods.ts";
import { checkExportName } from "./names.ts";
import { checkOptions } from "./options.ts";
import { readDescription, type Types, withRelations } from "./types.ts";

type Key = keyof typeof grammar.container.shape;
type Kind = ContainerPlan["kind"];
export type ContainerKeys = Keyed<Key>;

/** The keys that only some kinds take, each with those kinds. */
const KIND_KEYS: readonly (readonly [Key, readonly Kind[]])[] = [
  ...(["element", "key", "value", "hash", "order", "entries", "data"] as const).map(
    (key) =>
      [
        key,
        grammar.kind.options.filter((kind) =>
          [...KINDS[kind].takes, ...KINDS[kind].options].includes(key),
        ),
      ] as const,
  ),
  ...FEATURES.flatMap(({ key, kinds }) =>
    kinds && key !== "order" ? [[key, kinds] as const] : [],
  ),
];

const aKind = (kind: Kind): string => `${/^[ai]/.test(kind) ? "an" : "a"} ${kind}`;

export function readContainer(
  types: Types,
  { key: name, value: tree }: Pair,
  readonly: boolean,
  data: DataAccess,
): ContainerPlan | undefined {
  const { source } = types;
  const problemsBefore = source.problemCount;
  checkExportName(source, name);
  const keys = readKeys(source, tree, grammar.container, `container ${shown(name.text)}`);
  if (!keys) return undefined;
  // A key that is missing was probably the one that is misspelt.
  const missing = (key: Key, fix: string): undefined =>
    keys.hasUnknown
      ? undefined
      : source.report(name, `container ${shown(name.text)} has no "${key}". ${fix}`);
  const kind = keys.kind
    ? readKeyword(source, keys.kind.value, grammar.kind, "kind")
    : missing("kind", `Add one of: ${grammar.kind.options.join(", ")}.`);
  const written = {
    element: keys.element && types.read(keys.element.value),
    key: keys.key && types.read(keys.key.value),
    value: keys.value && types.read(keys.value.value),
  };
  if (!kind) return undefined;

  const keyed = KINDS[kind].takes.includes("key");
  const misplaced = refuseMisplaced(source, keys, kind, keyed ? '"key" and "value"' : '"element"');
  const typeUnder = (key: "element" | "key" | "value"): TypePlan | undefined =>
    keys[key] || misplaced
      ? written[key]?.type
      : missing(key, `Add its type, as in "${key}: i32".`);
  const related = withRelations(
    source,
    typeUnder(keyed ? "key" : "element"),
    {
      identity: keys.identity,
      hash: KINDS[kind].options.includes("hash") ? keys.hash : undefined,
    },
    true,
  );
  const main = related && settle(related);
  const value = keyed ? typeUnder("value") : undefined;
  const storage = keys.storage
    ? readKeyword(source, keys.storage.value, grammar.storage, "storage")
    : "local";
  const settings = readSettings(source, keys);
  const description = readDescription(source, keys);
  const order = keys.order
    ? readKeyword(source, keys.order.value, grammar.order, "order")
    : storage && STORAGES[storage].order;
  const size = keys.size
    ? kind === "array"
      ? readDimensions(source, keys.size.value)
      : readCapacity(source, keys.size.value, kind)
    : kind === "array"
      ? missing("size", 'Give a length, dimensions such as [3, 4], or "runtime".')
      : {};
  if (!main || (keyed && !value) || !storage || !order || !size) return undefined;

  const { isRemote } = STORAGES[storage];
  const base = { name: name.text, description, storage, isRemote, readonly, ...settings, ...size };
  const plan: ContainerPlan =
    kind === "array"
      ? { ...base, kind, element: main }
      : { ...base, kind, key: main, value: value && settle(value), order };
  const rows = KINDS[kind].options.includes("entries") ? (keys.entries ?? keys.data) : undefined;
  if (rows && keys.entries && keys.data)
    source.report(keys.data.key, '"data" stands in place of "entries". Remove one of them.');
  if (isTable(plan)) {
    const place = (keys.key ?? keys.element)?.value ?? name;
    checkKey(source, place, plan.key);
    const { isReadOnly } = storageOf(plan, rows !== undefined);
    if (!isRemote && !isReadOnly && order !== "sorted")
      checkFindable(source, (keys.identity ?? keys.hash)?.value ?? place, plan.key);
    if (!isReadOnly && refuseReadOnlyOptions(source, keys, kind)) return undefined;
  }
  if (keys.size) checkFootprint(source, keys.size.value, plan);
  checkOptions(source, plan, keys);
  const whole: ContainerPlan =
    rows && isTable(plan)
      ? {
          ...plan,
          order: order === "sorted" ? order : "insertion",
          constant: readConstant(source, rows, plan, data),
        }
      : plan;
  if (keys.methods && saysAll(keys.methods.value)) return { ...whole, isKeptWhole: true };
  return keys.methods
    ? {
        ...whole,
        methods: readMethods(
          source,
          keys.methods.value,
          whole,
          source.problemCount === problemsBefore,
        ),
      }
    : whole;
}

/** Tells whether a type was given under the wrong key. */
function refuseMisplaced(
  source: SourceText,
  keys: ContainerKeys,
  kind: Kind,
  typeKeys: string,
): boolean {
  let typeMisplaced = false;
  for (const [key, kinds] of KIND_KEYS) {
    const pair = keys[key];
    if (!pair || kinds.includes(kind)) continue;
    const isType = key === "element" || key === "key" || key === "value";
    typeMisplaced ||= isType;
    source.report(
      pair.key,
      `${aKind(kind)} takes no "${key}". ${isType ? `Use ${typeKeys}.` : `Remove it: it is for kind ${kinds.join(", ")}.`}`,
    );
  }
  return typeMisplaced;
}

/** Tells whether a table that changes has any. */
function refuseReadOnlyOptions(source: SourceText, keys: ContainerKeys, kind: Kind): boolean {
  const pairs = (KINDS[kind].readOnlyOptions ?? []).flatMap((key) => keys[key] ?? []);
  for (const { key } of pairs)
    source.report(
      key,
      `${aKind(kind)} takes no ${shown(key.text)} unless it only reads. Remove it, or give "entries", "data" or "storage: packed".`,
    );
  return pairs.length > 0;
}

const wordOf = (tree: Tree): string | undefined =>
  tree.kind === "scalar" && /^\s*[a-z]{4}/i.test(tree.text)
    ? tree.text.trim().toLowerCase()
    : undefined;

function readDimensions(source: SourceText, tree: Tree): Pick<ArrayPlan, "dimensions"> | undefined {
  const word = wordOf(tree);
  if (word === "runtime") return {};
  if (word)
    return source.report(
      tree,
      `unknown size ${shown(word)}. ${suggest(word, ["runtime"], ["a length", "dimensions such as [3, 4]", "runtime"])}`,
    );
  const items = tree.kind === "list" ? readList(source, tree, "the dimensions") : [tree];
  if (items && items.length > LIMITS.dimensions)
    return source.report(tree, `the limit is ${LIMITS.dimensions} dimensions. Use fewer.`);
  const dimensions = allRead(
    items?.map((item) => readInteger(source, item, grammar.containerSize, '"size"')),
  );
  return dimensions && { dimensions };
}

function readCapacity(
  source: SourceText,
  tree: Tree,
  kind: Kind,
): Pick<TablePlan, "capacity"> | undefined {
  if (wordOf(tree) === "runtime" && KINDS[kind].takesRuntimeSize) return { capacity: "runtime" };
  if (tree.kind === "list" || wordOf(tree) === "runtime") {
    return source.report(
      tree,
      `the size of ${aKind(kind)} is one number, its fixed capacity. Leave "size" out for one that grows.`,
    );
  }
  const capacity = readInteger(source, tree, grammar.containerSize, '"size"');
  return capacity === undefined ? undefined : { capacity };
}

function checkFootprint(source: SourceText, size: Tree, plan: ContainerPlan): void {
  const count = !isTable(plan) ? lengthOf(plan.dimensions ?? [0]) : Number(plan.capacity) || 0;
  const holdsReferences = !plan.isRemote && findTypeIn(plan, isVariableWidth);
  const most = holdsReferences ? LIMITS.referenceContainerSize : LIMITS.containerSize;
  const bytes = count * typesOf(plan).reduce((sum, type) => sum + measure(type).bytes, 0);
  if (count > most) {
    source.report(
      size,
      `${spelled(count)} is over the limit of ${spelled(most)} for a container${holdsReferences ? " of strings, lists or references" : ""}. Use a smaller size.`,
    );
  } else if (bytes > LIMITS.containerBytes && !plan.isRemote) {
    source.report(
      size,
      `this container would take ${spelled(bytes)} bytes, and the limit is ${spelled(LIMITS.containerBytes)}. Use a smaller size.`,
    );
  }
}
