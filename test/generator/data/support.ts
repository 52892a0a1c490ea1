import { planOf, refusalOf } from "../../support/build.ts";

export const WORDS = { kind: "set", element: "string" };
export const mapOf = (value) => ({ kind: "map", key: "string", value });

const schemaOf = (definition, file, data) => ({
  containers: { C: { ...definition, data: { file, ...data } } },
});

/** The elements or the pairs that a file gives. */
export function read(definition, file, content, data) {
  const { keys, values } = planOf(schemaOf(definition, file, data), { [file]: content })
    .containers[0].constant.entries;
  return definition.value ? keys.map((key, at) => [key, values[at]]) : keys;
}

export const refusal = (definition, file, content, data) =>
  refusalOf(schemaOf(definition, file, data), { [file]: content });
