// The first step of the build. The compiler cannot list the types that a file exports, so this writes
// every export of templates/runtime into a type, against which each `runtime(file, name)` is checked.
import { readFileSync, writeFileSync } from "node:fs";
import { globSync } from "tinyglobby";

const EXPORT = /^export (?:\w+ )*?(?:function\*?|const|class|type|interface) (\w+)/gm;

const lines = globSync("**/*.ts", { cwd: "templates/runtime" })
  .sort()
  .map((file) => {
    const exports = readFileSync(`templates/runtime/${file}`, "utf8").matchAll(EXPORT);
    const names = Array.from(exports, ([, name]) => `"${name}"`);
    return `  "${file.replace(/\.ts$/, "")}": ${names.join(" | ")};\n`;
  });

writeFileSync(
  "templates/code/runtime-names.ts",
  `// Written by scripts/runtime-names.js.\nexport interface RuntimeNames {\n${lines.join("")}}\n`,
);
