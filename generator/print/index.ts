import { composeModule } from "../../templates/module.ts";
import type { ModulePlan } from "../../templates/plan/index.ts";
import type { Job } from "../files/job.ts";
import { toDeclarations, toJavaScript } from "./javascript.ts";
import { lowerToEs2020 } from "./lower.ts";
import { printModule } from "./module-printer.ts";

/** The top-level statements of a module, as TypeScript. */
export function printPlan(plan: ModulePlan, importPathOf: (from: string) => string): string[] {
  const isLowered = plan.target === "es2020";
  const { statements, lightClasses } = printModule(composeModule(plan), {
    importPath: importPathOf,
    typesEveryField: isLowered,
  });
  return isLowered ? lowerToEs2020(statements, lightClasses) : statements;
}

/** The statements of each file that `job` writes, by its path. */
export function printFiles(
  { module, declarations }: Job,
  plan: ModulePlan,
  importPathOf: (from: string) => string,
): [path: string, statements: string[]][] {
  const statements = printPlan(plan, importPathOf);
  if (declarations === undefined) return [[module, statements]];
  const typeScript = statements.join("\n\n");
  return [
    [module, toJavaScript(typeScript, module.endsWith(".cjs"), plan.target)],
    [declarations, toDeclarations(typeScript)],
  ];
}
