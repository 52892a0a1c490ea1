import { dirname, resolve } from "node:path";
import { composeModule } from "../../templates/module.ts";
import type { ModulePlan } from "../../templates/plan/index.ts";
import { bannerFor } from "../files/banner.ts";
import { type Job, type OutputFile, withSlashes } from "../files/job.ts";
import { wayFrom } from "../files/links.ts";
import { format, styleFor } from "./format.ts";
import { toDeclarations, toJavaScript } from "./javascript.ts";
import { lowerToEs2020 } from "./lower.ts";
import { printModule } from "./module-printer.ts";

/** How the module at `job.module` imports what the schema calls `from`. */
function importPath({ schema, module }: Job, from: string): string {
  if (!/^\.\.?(\/|$)/.test(from)) return from;
  const path = withSlashes(wayFrom(module, resolve(dirname(schema), from)));
  return /^\.\.(\/|$)/.test(path) ? path : `./${path}`;
}

/** The top-level statements of a module, as TypeScript. */
export function printPlan(plan: ModulePlan, importPathOf: (from: string) => string): string[] {
  const isLowered = plan.target === "es2020";
  const { statements, lightClasses } = printModule(composeModule(plan), {
    importPath: importPathOf,
    typesEveryField: isLowered,
  });
  return isLowered ? lowerToEs2020(statements, lightClasses) : statements;
}

export async function printFiles(job: Job, plan: ModulePlan, cwd: string): Promise<OutputFile[]> {
  const statements = printPlan(plan, (from) => importPath(job, from));
  const file = async (path: string, body: readonly string[]): Promise<OutputFile> => ({
    path,
    schema: job.schema,
    text: await format([bannerFor(job), ...body], await styleFor(path, cwd), path),
  });
  if (job.declarations === undefined) return [await file(job.module, statements)];
  const typeScript = statements.join("\n\n");
  return [
    await file(job.module, toJavaScript(typeScript, job.module.endsWith(".cjs"), plan.target)),
    await file(job.declarations, toDeclarations(typeScript)),
  ];
}
