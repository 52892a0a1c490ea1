import type { ClassDefinition, Export } from "./code/declarations.ts";
import { localArrayStorage } from "./kinds/array/array-storage.ts";
import { arrayClass } from "./kinds/array/index.ts";
import { constantExport } from "./kinds/constant/index.ts";
import { multimapClass } from "./kinds/multi/multimap.ts";
import { multisetClass } from "./kinds/multi/multiset.ts";
import { mapClass } from "./kinds/table/map.ts";
import { setClass } from "./kinds/table/set.ts";
import { localStorage } from "./kinds/table/table-storage.ts";
import type { ArrayPlan, ContainerPlan, ModulePlan, NamedType, TablePlan } from "./plan.ts";
import { shapeOf } from "./shape-of.ts";
import type { Shape } from "./shape.ts";
import { redisArrayClass } from "./storage/redis/array.ts";
import { redisMapClass } from "./storage/redis/map.ts";
import { redisSetClass } from "./storage/redis/set.ts";
import { sharedArrayStorage } from "./storage/shared/array-storage.ts";
import { sharedStorage } from "./storage/shared/table-storage.ts";

function typeExport({ name, description, definition }: NamedType): Export {
  const { type, documentedType } = shapeOf(definition, "value");
  return {
    name,
    docs: description,
    is: documentedType ? "interface" : "type",
    type: documentedType ?? type,
  };
}

function arrayDefinition(plan: ArrayPlan): ClassDefinition {
  if (plan.storage === "redis") return redisArrayClass(plan);
  return arrayClass(plan, plan.storage === "shared" ? sharedArrayStorage(plan) : localArrayStorage);
}

function tableDefinition(plan: TablePlan, value: Shape | undefined): ClassDefinition {
  if (plan.storage === "redis") return value ? redisMapClass(plan, value) : redisSetClass(plan);
  if (plan.kind === "multiset" || plan.kind === "multimap")
    return value ? multimapClass(plan, value) : multisetClass(plan);
  const storage = plan.storage === "shared" ? sharedStorage(plan) : localStorage;
  return value ? mapClass(plan, value, storage) : setClass(plan, storage);
}

function containerExport(plan: ContainerPlan): Export {
  const { name } = plan;
  if (plan.kind === "array") return { name, is: "class", definition: arrayDefinition(plan) };
  const value = plan.value && shapeOf(plan.value, "value");
  return plan.constant
    ? constantExport(plan, plan.constant, value)
    : { name, is: "class", definition: tableDefinition(plan, value) };
}

/** Everything that a module exports. The rest of it follows from what these use. */
export const composeModule = ({ types, containers }: ModulePlan): Export[] => [
  ...types.map(typeExport),
  ...containers.map(containerExport),
];
