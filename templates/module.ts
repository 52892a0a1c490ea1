import type { Export } from "./code/declarations.ts";
import { containerExport } from "./containers/index.ts";
import type { ModulePlan, NamedType } from "./plan.ts";
import { shapeOf } from "./types/index.ts";

function typeExport({ name, description, definition }: NamedType): Export {
  const { type, documentedType } = shapeOf(definition, "value");
  return {
    name,
    docs: description,
    is: documentedType ? "interface" : "type",
    type: documentedType ?? type,
  };
}

/** Everything that a module exports. The rest of it follows from what these use. */
export const composeModule = ({ types, containers }: ModulePlan): Export[] => [
  ...types.map(typeExport),
  ...containers.map(containerExport),
];
