import { code } from "./code/code.ts";
import {
  type ClassDefinition,
  type Export,
  type Members,
  type Method,
  visibleClass,
} from "./code/declarations.ts";
import { flatten } from "./code/members.ts";
import { titleOf } from "./code/text.ts";
import { localCore } from "./cores/index.ts";
import { cacheMembers } from "./features/evict/index.ts";
import { jsonMembers } from "./features/json/index.ts";
import { sliceMembers } from "./features/slices/index.ts";
import { arraySnapshot } from "./features/snapshot/array.ts";
import { entrySnapshot, multimapSnapshot, multisetSnapshot } from "./features/snapshot/tables.ts";
import { arrayClass, arrayContext } from "./kinds/array/index.ts";
import type { Named } from "./kinds/common.ts";
import { constantClass, constantContext } from "./kinds/constant/index.ts";
import { internerClass } from "./kinds/interner/index.ts";
import { chainShape } from "./kinds/multi/chain.ts";
import { multimapClass } from "./kinds/multi/multimap.ts";
import { copiesShape, multisetClass } from "./kinds/multi/multiset.ts";
import { valuePool } from "./kinds/multi/value-pool.ts";
import { mapClass } from "./kinds/table/map.ts";
import { setClass } from "./kinds/table/set.ts";
import {
  keyContext,
  type TableContext,
  tableContext,
  type ValueContext,
  valueContext,
} from "./kinds/table/context.ts";
import { localStorage } from "./kinds/table/table-storage.ts";
import { parametersOf } from "./plan-queries.ts";
import type {
  ArrayPlan,
  ConstantPlan,
  ContainerPlan,
  ModulePlan,
  NamedType,
  TablePlan,
} from "./plan.ts";
import type { Shape } from "./shape.ts";
import { redisArrayClass } from "./storage/redis/array.ts";
import { redisMapClass } from "./storage/redis/map.ts";
import { redisSetClass } from "./storage/redis/set.ts";
import { sharedArrayStorage } from "./storage/shared/array-storage.ts";
import { sharedStorage } from "./storage/shared/table-storage.ts";
import { parameterName, spellOut } from "./types/spelling.ts";

function typeExport({ name, description, definition }: NamedType): Export {
  return {
    name,
    docs: description,
    is: definition.kind === "struct" && !definition.as ? "interface" : "type",
    typeParameters: parametersOf([definition]).map(parameterName),
    type: spellOut(definition, { voice: "plain", hint: titleOf(name) }),
  };
}

function withFeatures(definition: ClassDefinition, features: Members): ClassDefinition {
  const added = flatten(features);
  const replaced = added.flatMap((member) =>
    "replaces" in member && member.replaces ? member.name : [],
  );
  const kept = flatten(definition.members).filter(({ name }) => !replaced.includes(name));
  return { ...definition, members: [kept, added] };
}

/** `shapes` are those of an item: one, or a key and a value. */
function json(
  context: Named,
  kind: ClassDefinition,
  ...shapes: readonly (Shape | undefined)[]
): Members {
  const plain = flatten(kind.members).find((member): member is Method => member.name === "toJSON");
  return (
    context.plan.json &&
    plain &&
    jsonMembers(
      context,
      shapes.filter((shape) => shape !== undefined),
      plain,
    )
  );
}

function arrayDefinition(plan: ArrayPlan): ClassDefinition {
  if (plan.storage === "redis") return redisArrayClass(plan);
  const context = arrayContext(
    plan,
    plan.storage === "shared" ? sharedArrayStorage(plan) : undefined,
  );
  const kind = arrayClass(context);
  return withFeatures(kind, [
    plan.snapshot && arraySnapshot(context),
    json(context, kind, context.element),
  ]);
}

interface TableKind {
  readonly context: TableContext & Partial<ValueContext>;
  readonly kind: ClassDefinition;
  snapshot(): Members;
}

function tableKind(plan: TablePlan): TableKind {
  const keys = keyContext(plan);
  const values = plan.value && valueContext(plan, plan.value);
  if (plan.kind === "multimap" && values) {
    const context = {
      ...tableContext(keys, localCore, chainShape()),
      ...values,
      ...valuePool(keys, values.value),
    };
    return { context, kind: multimapClass(context), snapshot: () => multimapSnapshot(context) };
  }
  if (plan.kind === "multiset") {
    const context = tableContext(keys, localCore, copiesShape());
    return { context, kind: multisetClass(context), snapshot: () => multisetSnapshot(context) };
  }
  const storage = plan.storage === "shared" ? sharedStorage(plan) : localStorage;
  const table = tableContext(keys, storage.core, values?.value);
  const context = { ...table, ...values };
  const kind = values
    ? mapClass({ ...table, ...values }, storage)
    : plan.kind === "interner"
      ? internerClass(table)
      : setClass(table, storage);
  return { context, kind, snapshot: () => entrySnapshot(context) };
}

function tableDefinition(plan: TablePlan): ClassDefinition {
  if (plan.storage === "redis")
    return plan.value ? redisMapClass(plan, plan.value) : redisSetClass(plan);
  const { context, kind, snapshot } = tableKind(plan);
  return withFeatures(kind, [
    plan.slices && sliceMembers(context),
    plan.evict && cacheMembers(context),
    plan.snapshot && snapshot(),
    json(context, kind, context.key, context.value),
  ]);
}

function constantExport(plan: TablePlan, constant: ConstantPlan): Export {
  const type = visibleClass(`${titleOf(plan.name)}Table`, (self) => {
    const context = constantContext(plan, constant, self);
    return withFeatures(constantClass(context), plan.slices && sliceMembers(context));
  });
  return {
    name: plan.name,
    is: "const",
    docs: plan.description ?? `A constant ${plan.kind}.`,
    type,
    initial: code`/* @__PURE__ */ new ${type}()`,
  };
}

function containerExport(plan: ContainerPlan): Export {
  if (plan.kind !== "array" && plan.constant) return constantExport(plan, plan.constant);
  return {
    name: plan.name,
    is: "class",
    definition: plan.kind === "array" ? arrayDefinition(plan) : tableDefinition(plan),
  };
}

/** Everything that a module exports. The rest of it follows from what these use. */
export const composeModule = ({ types, containers }: ModulePlan): Export[] => [
  ...types.map(typeExport),
  ...containers.map(containerExport),
];
