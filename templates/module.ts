import { code, type Code } from "./code/code.ts";
import { type ClassDefinition, type Export, visibleClass } from "./code/declarations.ts";
import { flatten, listedName } from "./code/members.ts";
import { titleOf } from "./code/text.ts";
import { narrowed } from "./kinds/listing.ts";
import { parametersOf } from "./plan/queries.ts";
import type { ContainerPlan, ModulePlan, NamedType } from "./plan/index.ts";
import { parameterName, spellOut } from "./elements/types/spelling.ts";
import { storageOf } from "./storage/index.ts";

function typeExport({ name, description, definition }: NamedType): Export {
  return {
    name,
    docs: description,
    is: definition.kind === "struct" && !definition.as ? "interface" : "type",
    typeParameters: parametersOf([definition]).map(parameterName),
    type: spellOut(definition, { mode: "plain", hint: titleOf(name) }),
  };
}

/** The names that the `methods` of such a container may hold. */
export function memberNamesOf(plan: ContainerPlan): string[] {
  const { members } = storageOf(plan).classOf({ ...plan, methods: undefined });
  return [...new Set(flatten(members).flatMap((each) => listedName(each) ?? [])), "inspect"];
}

function containerExport(plan: ContainerPlan): Export {
  const { name, description, kind } = plan;
  const storage = storageOf(plan);
  const define = (self?: Code): ClassDefinition => narrowed(plan, storage.classOf(plan, self));
  if (!storage.isOneInstance) return { name, is: "class", definition: define() };
  const type = visibleClass(`${titleOf(name)}Table`, (self) => ({
    ...define(self),
    docs: `The class of ${name}, which is its only instance.`,
  }));
  const docs = description ?? `A constant ${kind}.`;
  return { name, is: "const", docs, type, initial: code`/* @__PURE__ */ new ${type}()` };
}

/** Everything that a module exports. The rest of it follows from what these use. */
export const composeModule = ({ types, containers }: ModulePlan): Export[] => [
  ...types.map(typeExport),
  ...containers.map(containerExport),
];
