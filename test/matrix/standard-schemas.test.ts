import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { readSchemas } from "../../generator/resolve/read-schemas.ts";
import { planOf } from "../support/build.ts";
import { output, project, ROOT } from "../support/project.ts";
import { tool } from "./tools.ts";

const BY_HAND = `{ struct: {
  name: { optional: string }, size: f64, at: { nullable: date }, tags: { list: { enum: [a, b] } }, labels: { record: bool } } }`;

const zod = (from) => `import { z } from "${from}";
  export const query = z.object({
    name: z.string().optional(), size: z.string().transform(Number), at: z.date().nullable(),
    tags: z.array(z.enum(["b", "a"])), labels: z.record(z.string(), z.boolean()) });`;

test.each([
  ["zod 3", zod("zod-3")],
  ["zod 4", zod("zod-3/v4")],
  [
    "valibot",
    `import * as v from "valibot";
    export const query = v.object({
      name: v.optional(v.string()), size: v.pipe(v.string(), v.transform(Number)), at: v.nullable(v.date()),
      tags: v.array(v.picklist(["b", "a"])), labels: v.record(v.string(), v.boolean()) });`,
  ],
  [
    "ArkType",
    `import { type } from "arktype";
    export const query = type({
      "name?": "string", size: "string.numeric.parse", at: "Date | null",
      tags: "('b' | 'a')[]", labels: "Record<string, boolean>" });`,
  ],
])("a schema of %s gives its output type, and the module compiles", async (_, api) => {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  const { cwd, path, monocon } = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "schemas/a.yaml":
      "containers: { C: { kind: set, element: { derive: { from: ../api.js, name: query } } } }",
    "api.ts": api,
    "main.ts": `import { C } from "./generated/a.js";
      for (const each of new C()) each.size satisfies number;
      // @ts-expect-error
      new C().has({ size: "1", at: null, tags: [], labels: {} });`,
  });
  symlinkSync(tool(""), path("node_modules"));
  const [{ plan }] = await readSchemas([{ schema: path("schemas/a.yaml") }], cwd);
  expect({ ...plan.containers[0].key, as: undefined }).toEqual(
    planOf(`types: { T: ${BY_HAND} }`).types[0].definition,
  );
  expect(monocon("--no-cache")).toMatchObject({ status: 0 });
  output(process.execPath, [`${ROOT}/node_modules/typescript/bin/tsc`, "-p", cwd]);
});
