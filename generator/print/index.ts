import { composeModule } from "../../templates/module.ts";
import type { ModulePlan } from "../../templates/plan/index.ts";
import { constantOf } from "../../templates/plan/queries.ts";
import { bannerFor, imageNoteFor } from "../project/banner.ts";
import { imagePathOf, type Job, type OutputFile } from "../project/job.ts";
import { importPath } from "../project/links.ts";
import { format } from "./format.ts";
import { toDeclarations, toJavaScript } from "./javascript.ts";
import { lowerToEs2020 } from "./lower.ts";
import { printModule } from "./module-printer.ts";
import { withRows } from "./rows.ts";
import type { Styles } from "./style.ts";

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
export function printStatements(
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

/** Every file that `job` writes, the module first, and each `from` that the module imports. */
export async function printFiles(
  job: Job,
  plan: ModulePlan,
  styles: Styles,
): Promise<{ files: OutputFile[]; imports: string[] }> {
  const { schema, module } = job;
  const images = plan.containers.flatMap((container) => {
    const rows = constantOf(container)?.rows;
    return rows?.kind === "image" ? { name: container.name, text: rows.bytes } : [];
  });
  const head = [bannerFor(job), ...images.map(({ name }) => imageNoteFor(job, name))].join("\n");
  const imports = new Set<string>();
  const printed = printStatements(job, plan, (from) => (imports.add(from), importPath(job, from)));
  const files: OutputFile[] = [];
  for (const [path, statements] of printed) {
    const text = await format([head, ...statements], path, styles);
    files.push({ path, schema, text: path === module ? withRows(text, plan) : text });
  }
  for (const { name, text } of images)
    files.push({ path: imagePathOf(module, name), schema, text });
  return { files, imports: [...imports] };
}
