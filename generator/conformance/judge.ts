import { existsSync, readFileSync } from "node:fs";
import { constantOf, findTypeIn } from "../../templates/plan/queries.ts";
import type { ContainerPlan } from "../../templates/plan/index.ts";
import { messageOf } from "../common/errors.ts";
import { imagePathOf } from "../project/job.ts";
import { type Effort, findViolation } from "./index.ts";
import { importFrom } from "../load/import.ts";
import { loadUserCode } from "./load-module.ts";
import { generatedSubject } from "./subject.ts";

/** One container of a module on disk. */
export interface Case extends Effort {
  readonly schema: string;
  readonly module: string;
  readonly plan: ContainerPlan;
}

export interface Outcome {
  readonly status: "passed" | "failed" | "skipped";
  readonly detail?: string;
}

function reasonToSkip(plan: ContainerPlan): string | undefined {
  if (plan.isRemote)
    return 'It needs a server, and verify writes to none. To check its types and identity, verify a copy without "storage".';
  const unsampled = findTypeIn(plan, (type) => type.kind === "import" && !type.samples);
  if (unsampled?.kind !== "import") return undefined;
  return `Values of ${unsampled.type.name} cannot be invented. Export an array of them from ${unsampled.type.from}, and name it with "samples" in the import.`;
}

export async function judge({ schema, module, plan, ...effort }: Case): Promise<Outcome> {
  if (!existsSync(module))
    return { status: "failed", detail: "The module is missing. Run monocon first." };
  const imagePath =
    constantOf(plan)?.rows.kind === "image" ? imagePathOf(module, plan.name) : undefined;
  if (imagePath !== undefined && !existsSync(imagePath))
    return { status: "failed", detail: "Its image is missing. Run monocon first." };
  const reason = reasonToSkip(plan);
  if (reason) return { status: "skipped", detail: reason };
  try {
    const user = await loadUserCode(schema, plan);
    const exports = await importFrom(module, module);
    if (exports[plan.name] === undefined)
      return {
        status: "failed",
        detail: `The module does not export ${plan.name}. Run monocon first.`,
      };
    const image = imagePath === undefined ? undefined : readFileSync(imagePath);
    let detail = await findViolation(generatedSubject(plan, exports, user, image), effort);
    // The class must serve any other image too.
    if (image)
      detail ??= await findViolation(
        generatedSubject({ ...plan, constant: undefined } as ContainerPlan, exports, user),
        effort,
      );
    return detail === undefined ? { status: "passed" } : { status: "failed", detail };
  } catch (error) {
    return {
      status: "failed",
      detail: `It cannot be loaded: ${messageOf(error).split("\nRequire stack")[0] ?? ""}`,
    };
  }
}
