import { run } from "../support/project.ts";

export const runExample = (name, args, input = "") =>
  run(process.execPath, ["--import", "tsx", `examples/${name}/main.ts`, ...args], { input });
