import type { ClassDefinition, Export } from "../code/declarations.ts";
import type { ContainerPlan } from "../plan.ts";
import { shapeOf } from "../types/index.ts";
import { arrayClass } from "./array.ts";
import { localArrayStorage } from "./array/array-storage.ts";
import { mapClass } from "./map.ts";
import { setClass } from "./set.ts";
import { localStorage } from "./table/table-storage.ts";

function containerClass(plan: ContainerPlan): ClassDefinition {
  if (plan.kind === "array") return arrayClass(plan, localArrayStorage);
  const value = plan.value && shapeOf(plan.value, "value");
  return value ? mapClass(plan, value, localStorage) : setClass(plan, localStorage);
}

export const containerExport = (plan: ContainerPlan): Export => ({
  name: plan.name,
  is: "class",
  definition: containerClass(plan),
});
