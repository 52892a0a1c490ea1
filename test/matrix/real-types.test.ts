import { symlinkSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import ts from "typescript";
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { readSchemas } from "../../generator/resolve/read-schemas.ts";
import { evaluate } from "../support/build.ts";
import { NATIVE_TSC, STRICT_FLAGS } from "../support/compile.ts";
import { output, project, ROOT } from "../support/project.ts";
import { sampler } from "./samples.ts";
import { tool } from "./tools.ts";

const SAMPLES = 40;

const schemaOf = (from, names) =>
  [
    "types:",
    ...names.map((name) => `  Own${name}: { derive: { from: "${from}", name: ${name} } }`),
    "containers:",
    ...names.map(
      (name) =>
        `  By${name}: { kind: map, key: Own${name}, value: Own${name}, methods: [set, get, keys] }`,
    ),
  ].join("\n");

/** Each exported type as a user would name it, but for classes and those that have methods. */
function dataTypesOf({ path, write }, from) {
  const compile = (text) => {
    write("names.ts", text);
    const options = { strict: true, module: ts.ModuleKind.Preserve, types: [] };
    const program = ts.createProgram([path("names.ts")], options);
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(path("names.ts")));
    return { checker, all: checker.getExportsOfModule(module) };
  };
  const names = compile(`export type * from "${from}";`)
    .all.filter(({ flags }) => flags & ts.SymbolFlags.Type && !(flags & ts.SymbolFlags.Class))
    .map(({ name }) => name);
  const { checker, all } = compile(
    names.map((name) => `export type ${name} = import("${from}").${name};`).join("\n"),
  );
  const isMethod = (property) => checker.getTypeOfSymbol(property).getCallSignatures().length > 0;
  const types = all
    .map((symbol) => [symbol.name, checker.getDeclaredTypeOfSymbol(symbol)])
    .filter(
      ([, type]) =>
        !(
          type.flags & ts.TypeFlags.Object &&
          type.getProperties().some(isMethod) &&
          !checker.isArrayLikeType(type)
        ),
    );
  return { types: new Map(types), sample: sampler(checker) };
}

test.each([
  ["geojson", 18, 18, []],
  ["vscode-languageserver-types", 111, 111, []],
  ["estree", 32, 116, ["a bigint", "an instance of the class RegExp"]],
  [
    "@modelcontextprotocol/sdk/types.js",
    158,
    163,
    ["a function", "a type parameter with no default", "an instance of the class URL"],
  ],
])("of the data types of %s, %i of %i are derived", async (from, derived, total, causes) => {
  const compilerOptions = { ...STRICT_FLAGS, noEmit: true };
  const made = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["generated"] }),
  });
  const { cwd, path, write, read } = made;
  symlinkSync(tool(""), path("node_modules"));
  const { types, sample } = dataTypesOf(made, from);

  const all = [...types.keys()];
  write("schemas/a.yaml", schemaOf(from, all));
  const job = { schema: path("schemas/a.yaml"), module: path("generated/a.ts") };
  const { problems = [] } = await readSchemas([job], cwd).catch((error) => error);
  const names = all.filter((_, at) => !problems.some(({ line }) => line === at + 2));
  const found = problems.map(
    ({ message }) => /(?:because of|" has) (.*?)\./.exec(message)?.[1] ?? message,
  );
  expect([names.length, all.length, [...new Set(found)].sort()]).toEqual([derived, total, causes]);

  write("schemas/a.yaml", schemaOf(from, names));
  await generate({ cwd, cache: false });
  for (const compiler of [NATIVE_TSC, `${ROOT}node_modules/typescript/bin/tsc`])
    output(process.execPath, [compiler, "-p", cwd]);
  const module = evaluate(read("generated/a.ts"));
  for (const name of names) {
    const values = Array.from({ length: SAMPLES }, () => sample(types.get(name))).filter(
      (value, at, others) => others.findIndex((other) => isDeepStrictEqual(value, other)) === at,
    );
    const map = new module[`By${name}`]();
    for (const value of values) map.set(value, value);
    expect([...map.keys()], name).toStrictEqual(values);
    expect(
      structuredClone(values).map((value) => map.get(value)),
      name,
    ).toStrictEqual(values);
  }
});
