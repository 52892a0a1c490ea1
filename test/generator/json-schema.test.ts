import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Ajv } from "ajv";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readSchemas } from "../../generator/resolve/read-schemas.ts";
import { memberNamesOf } from "../../templates/module.ts";

const jsonSchema = JSON.parse(readFileSync("schema.json", "utf8"));
const isValid = new Ajv({ strict: false }).compile(jsonSchema);

test.each(globSync("{schemas,examples,bench/schemas}/**/*.yaml"))(
  "the JSON Schema accepts %s",
  (path) => {
    isValid(parse(readFileSync(path, "utf8"), { merge: true }));
    expect(isValid.errors).toBeNull();
  },
);

test.each([
  { kind: "list" },
  { kind: "set", elemnt: "i32" },
  { kind: "set", hash: "md5" },
  { kind: "array", size: -1 },
])("the JSON Schema refuses %j", (C) => {
  expect(isValid({ containers: { C } })).toBe(false);
});

test("the JSON Schema knows the keys of data", () => {
  const accepts = (data) => isValid({ containers: { C: { kind: "set", data } } });
  const rules = {
    quotes: false,
    comment: "#",
    missing: ["NA", -1],
    trim: true,
    columns: { a: false },
  };
  expect(accepts({ file: "a.csv", ...rules })).toBe(true);
  expect(accepts({ read: { from: "./a.js", name: "rows" } })).toBe(true);
  expect([{ comment: true }, { columns: { a: true } }, { read: "rows" }].filter(accepts)).toEqual(
    [],
  );
});

test("every key of a container has a description", () => {
  const { properties } = jsonSchema.properties.containers.additionalProperties;
  expect(Object.keys(properties)).toContain("kind");
  expect(Object.keys(properties).filter((key) => !properties[key].description)).toEqual([]);
});

test("the JSON Schema offers the name of every member", async () => {
  const { methods } = jsonSchema.properties.containers.additionalProperties.properties;
  const schemas = globSync("{schemas,bench/schemas}/*.yaml").map((path) => ({
    schema: resolve(path),
  }));
  const members = (await readSchemas(schemas, ".")).flatMap(({ plan }) =>
    plan.containers.flatMap(memberNamesOf),
  );
  expect(members.filter((name) => !methods.anyOf[0].items.enum.includes(name))).toEqual([]);
  expect(members.length).toBeGreaterThan(500);
});
