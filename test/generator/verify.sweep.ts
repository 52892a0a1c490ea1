import { expect, test } from "vitest";
// The built one, since it starts a worker.
import { generate, verify } from "../../dist/generator/index.js";
import { project, SMALL_SCHEMA } from "../support/project.ts";

function verifying(keys, definition) {
  const folder = project({
    "schemas/keys.ts": keys,
    "schemas/a.yaml": `containers: { C: { kind: set, ${definition} } }`,
  });
  folder.monocon();
  return (...args) => folder.monocon("verify", ...args);
}

const WITH_FUNCTIONS =
  "element: u8, identity: { from: ./keys.js, equals: equals }, hash: { from: ./keys.js, name: hash }";
const functions = (equals, hash) =>
  `export const equals = (a: number, b: number): boolean => ${equals};\nexport const hash = (a: number): number => ${hash};`;

test("sound TypeScript functions pass, with progress", () => {
  const { status, stdout } = verifying(functions("a % 5 === b % 5", "a % 5"), WITH_FUNCTIONS)(
    "--runs",
    "20",
  );
  expect([status, stdout.split("\n")[0]]).toEqual([0, "[1/1] passed C (generated/a.ts)"]);
});

test("a hash that disagrees with equals is reported with a small example, and the seed repeats it", () => {
  const verify = verifying(functions("a % 5 === b % 5", "a"), WITH_FUNCTIONS);
  const { status, stdout } = verify();
  expect(status).toBe(1);
  expect(stdout).toMatch(/the hash disagrees with equals: \d+ and \d+ are the same key/);
  expect(verify("--seed", /--seed (\d+)/.exec(stdout)[1]).stdout).toBe(stdout);
});

test.each([
  ["Math.abs(a - b) <= 1", "transitive"],
  ["a <= b", "symmetric"],
  ["a === b && a > 0", "reflexive"],
])("an equals of %s is reported as not %s", (equals, law) => {
  expect(verifying(functions(equals, "0"), WITH_FUNCTIONS)("--seed", "1").stdout).toContain(
    `equals is no equivalence: it is not ${law}`,
  );
});

test("an import with no samples is skipped aloud, and checked with them", () => {
  const keys = "export class Conn { port = 1 }\nexport const some = [new Conn(), new Conn()];";
  expect(verifying(keys, "element: { import: { from: ./keys.js, name: Conn } }")().stdout).toMatch(
    /skipped C[^]*"samples"[^]*0 passed/,
  );
  expect(
    verifying(keys, "element: { import: { from: ./keys.js, name: Conn, samples: some } }")(
      "--runs",
      "10",
    ).stdout,
  ).toMatch(/1 passed/);
});

test("the module is checked as it stands", () => {
  const { monocon, read, write } = project({ "schemas/a.yaml": SMALL_SCHEMA });
  expect(monocon("verify")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/module is missing/),
  });
  monocon();
  write("generated/a.ts", read("generated/a.ts").replace("this.size--;", ""));
  expect(monocon("verify", "--seed", "1")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/should be/),
  });
});

test("a second verify in one process sees what has changed, also through tsconfig paths", async () => {
  const keys = (hash) => `export const spread = (a: number): number => ${hash};`;
  const { cwd, write } = project({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
    "lib/spread.ts": keys("a % 5"),
    "schemas/keys.ts": `import { spread } from "@lib/spread";\n${functions("a % 5 === b % 5", "spread(a)")}`,
    "schemas/a.yaml": `containers: { C: { kind: set, ${WITH_FUNCTIONS} } }`,
  });
  await generate({ cwd });
  const status = async () => (await verify({ cwd, seed: 1, runs: 10 })).containers[0].status;
  expect(await status()).toBe("passed");
  write("lib/spread.ts", keys("a"));
  expect(await status()).toBe("failed");
});
