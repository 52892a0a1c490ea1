import { createRequire } from "node:module";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { DEFAULT_OUT, DEFAULT_SCHEMAS, EMITS } from "../project/options.ts";
import type { GenerateFlags, PruneFlags, VerifyFlags } from "./commands.ts";
import { EXIT, reportError } from "./report.ts";

// Loaded only once the arguments are understood, so that --help is quick.
const commands = (): Promise<typeof import("./commands.ts")> => import("./commands.ts");

const integerFrom =
  (least: number) =>
  (text: string): number => {
    const value = Number(text);
    if (!/^-?\d+$/.test(text) || value < least || value >= 2 ** 31)
      throw new InvalidArgumentError(`It must be an integer from ${least} to ${2 ** 31 - 1}.`);
    return value;
  };

const { version } = createRequire(import.meta.url)("monocon/package.json") as { version: string };

const program = new Command("monocon")
  .description("Generates fast, checked arrays, sets and maps from YAML schemas.")
  .version(version)
  .enablePositionalOptions()
  .exitOverride();

const withPaths = (command: Command): Command =>
  command
    .argument("[paths...]", `schema files, folders or globs (default: ${DEFAULT_SCHEMAS}/)`)
    .option("--out <dir>", `the folder of the modules (default: ${DEFAULT_OUT}/)`);

const emit = (description: string): Option =>
  new Option("--emit <language>", description).choices(EMITS);

const EMITTING = "js and mjs write ESM and cjs CommonJS, each with declarations (default: ts)";
const NO_CACHE = ["--no-cache", "make every module anew, and remember nothing"] as const;

for (const command of [
  program,
  program.command("generate").description("write a module for each schema (the default)"),
]) {
  withPaths(command)
    .addOption(
      new Option(
        "--check",
        "write nothing; name each changed, missing and orphaned module",
      ).conflicts("watch"),
    )
    .option("--watch", "regenerate whenever a schema changes")
    .addOption(emit(EMITTING))
    .option(...NO_CACHE)
    .action(async (paths: string[], flags: GenerateFlags) =>
      (await commands()).generate(paths, flags),
    );
}

program
  .command("init")
  .description("write a starter schema")
  .action(async () => (await commands()).init());

withPaths(program.command("prune").description("set each list of methods to what the program uses"))
  .option(
    "--project <file>",
    "a tsconfig.json or jsconfig.json of the program; may be repeated (default: the nearest)",
    (file: string, files: string[] = []) => [...files, file],
  )
  .option("--check", "write nothing; fail if a list would change")
  .addOption(emit(EMITTING))
  .option(...NO_CACHE)
  .action(async (paths: string[], flags: PruneFlags) => (await commands()).prune(paths, flags));

withPaths(
  program.command("verify").description("run the conformance suite on the modules in --out"),
)
  .addOption(emit("which modules to load (default: those that are there)"))
  .option("--seed <integer>", "repeat an earlier run", integerFrom(-(2 ** 31)))
  .option("--runs <count>", "random sequences for each container (default: 100)", integerFrom(1))
  .action(async (paths: string[], flags: VerifyFlags) => (await commands()).verify(paths, flags));

// A subcommand would silently ignore an option that stands before it.
program.hook("preSubcommand", (_, subcommand) => {
  const early = program.options.find(
    (option) => program.getOptionValueSource(option.attributeName()) === "cli",
  );
  if (early) program.error(`error: put ${early.long} after "${subcommand.name()}"`);
});

program.addHelpText(
  "after",
  `
In package.json, "monocon": { "paths": […], "out": "…", "emit": "…" } changes the defaults.
Exit codes: 0 fine; 1 stale output or a conformance failure; 2 a bad schema or bad usage.`,
);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) reportError(error);
  process.exitCode =
    error instanceof CommanderError && error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
}
