import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { NATIVE_TSC } from "./support/compile.ts";
import { blocksOf, csvFilesOf, PAGES, pagesWith } from "./support/docs.ts";
import { output, project, ROOT, SMALL_SCHEMA } from "./support/project.ts";
import { startRedis } from "./support/redis-server.ts";
import { needing } from "./support/tools.ts";

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
    skipLibCheck: true,
  },
};

/** A block whose first line names a file is that file. Any other is a program, and prints what its comments say. */
function checkSnippets(page, env = {}) {
  const blocks = [...blocksOf(page, "yaml"), ...blocksOf(page, "ts")].map((text, at) => ({
    text,
    file: /^(?:#|\/\/) (\S+\.\w+)\n/.exec(text)?.[1] ?? `program${at}.ts`,
  }));
  const { cwd, path, monocon } = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify(TSCONFIG),
    "schemas/ids.yaml": SMALL_SCHEMA,
    ...Object.fromEntries(blocks.map(({ file, text }) => [file, text])),
    ...csvFilesOf(page),
  });
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/monocon"));
  for (const name of ["redis", "zod", "@types"])
    symlinkSync(join(ROOT, "node_modules", name), path(`node_modules/${name}`));
  expect(monocon()).toMatchObject({ status: 0 });
  output(process.execPath, [NATIVE_TSC, "-p", cwd]);
  for (const { file, text } of blocks.filter((block) => block.file.startsWith("program"))) {
    buildSync({
      entryPoints: [path(file)],
      outfile: path("program.js"),
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
    const promised = Array.from(
      text.matchAll(/console\.log\(.*; \/\/ (.*\n)/g),
      ([, line]) => line,
    ).join("");
    expect(
      output(process.execPath, ["program.js"], {
        cwd,
        env: { ...process.env, ...env, FORCE_COLOR: "0" },
      }),
    ).toBe(promised);
  }
}

test.each(pagesWith("ts").filter((page) => page !== "docs/redis.md"))(
  "the snippets of %s compile and print what they say",
  (page) => checkSnippets(page),
);

needing("redis-server")("with a server", () => {
  test("the snippets of docs/redis.md compile and print what they say", async () => {
    const { url, stop } = await startRedis();
    onTestFinished(stop);
    checkSnippets("docs/redis.md", { REDIS_URL: url });
  });
});

test.each(pagesWith("console"))("the transcripts of %s are true", (page) => {
  for (const [, command, printed] of blocksOf(page, "console")
    .join("")
    .matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)) {
    expect(output("bash", ["-c", command])).toBe(printed);
  }
});

test("the error that docs/cli.md shows is the real one", () => {
  const { monocon } = project({ "schemas/geo.yaml": SMALL_SCHEMA.replace("i32", "strnig") });
  expect([monocon().stderr]).toEqual(blocksOf("docs/cli.md", "text"));
});

const anchorsOf = (page) =>
  Array.from(readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const broken = [...readFileSync(page, "utf8").matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file === "" ? page : join(dirname(page), file);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

const wordsIn = (text) => text.match(/\S+/g)?.length ?? 0;

test.each(PAGES)("%s has no paragraph over 110 words, and no cell over 45", (page) => {
  const lines = readFileSync(page, "utf8")
    .replace(/^```[^]*?^```$/gm, "")
    .split("\n");
  const tooLong = lines.flatMap((line) =>
    line.startsWith("|")
      ? line.split(/(?<!\\)\|/).filter((cell) => wordsIn(cell) > 45)
      : [line].filter((paragraph) => wordsIn(paragraph) > 110),
  );
  expect(tooLong).toEqual([]);
});

test("the README and the page on performance stay short", () => {
  expect(wordsIn(readFileSync("README.md", "utf8"))).toBeLessThanOrEqual(1100);
  expect(readFileSync("docs/performance.md", "utf8").split("\n").length).toBeLessThanOrEqual(150);
});
