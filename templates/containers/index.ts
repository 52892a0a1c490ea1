import type { ClassDefinition, Export } from "../code/declarations.ts";
import type { ArrayPlan, ContainerPlan, TablePlan } from "../plan.ts";
import type { Shape } from "../shape.ts";
import { shapeOf } from "../types/index.ts";
import { arrayClass } from "./array.ts";
import { localArrayStorage } from "./array/array-storage.ts";
import { constantExport } from "./constant.ts";
import { mapClass } from "./map.ts";
import { multimapClass } from "./multimap.ts";
import { multisetClass } from "./multiset.ts";
import { redisArrayClass } from "./redis/array.ts";
import { redisMapClass } from "./redis/map.ts";
import { redisSetClass } from "./redis/set.ts";
import { setClass } from "./set.ts";
import { sharedArrayStorage } from "./shared/array-storage.ts";
import { sharedStorage } from "./shared/table-storage.ts";
import { localStorage } from "./table/table-storage.ts";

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

export function containerExport(plan: ContainerPlan): Export {
  const { name } = plan;
  if (plan.kind === "array") return { name, is: "class", definition: arrayDefinition(plan) };
  const value = plan.value && shapeOf(plan.value, "value");
  return plan.constant
    ? constantExport(plan, plan.constant, value)
    : { name, is: "class", definition: tableDefinition(plan, value) };
}
