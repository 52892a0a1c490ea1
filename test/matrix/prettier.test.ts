import { mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { catalogueSchemas } from "../support/catalogue.ts";
import { project, run } from "../support/project.ts";
import { tool } from "./tools.ts";

test.each(["3.0", "3.7"])("a project that pins prettier %s passes its own check", (version) => {
  const schemas = Object.entries(catalogueSchemas()).filter(([path]) =>
    /tables|squares|tokens/.test(path),
  );
  const { cwd, path, monocon } = project({ "package.json": "{}", ...Object.fromEntries(schemas) });
  const check = () =>
    run(process.execPath, [tool(`prettier-${version}/bin/prettier.cjs`), "--check", "generated"], {
      cwd,
    }).status;
  // The versions do differ, and the cache sees that the project has one of its own now.
  expect([monocon().status, check()]).toEqual([0, 1]);
  mkdirSync(path("node_modules"), { recursive: true });
  symlinkSync(tool(`prettier-${version}`), path("node_modules/prettier"));
  expect([monocon().status, check()]).toEqual([0, 0]);
});
