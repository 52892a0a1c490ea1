import { resolve } from "node:path";
import type { TypePlan, UserExport } from "../../templates/plan/index.ts";
import { displayed } from "../common/paths.ts";
import { shown } from "../load/tree.ts";
import type { Derived, UserTypes } from "./user-types.ts";
import { Derivation, type Refusal } from "./derivation.ts";
import type { RecordingDisk } from "./disk.ts";
import { exportOf } from "./exports.ts";
import { lostFields } from "./lost-fields.ts";
import type { Programs } from "./programs.ts";

export { Programs } from "./programs.ts";

function adviceOn({ path, instead, isUnresolved }: Refusal): string {
  if (path.length === 0)
    return isUnresolved
      ? "Correct the import, or write the type by hand."
      : instead === "unknown"
        ? 'Write "import" in place of "derive", to hold it by reference.'
        : `Write "${instead}" in place of "derive", or write the type by hand.`;
  const name = path.join(".");
  const line = `"with: { ${/^[\w$.]+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`}: ${instead} }"`;
  if (isUnresolved)
    return `Correct the import, or write ${line} with the right type, which "include" can bring.`;
  if (instead === "bytes") return `Write ${line} if that will do.`;
  return instead === "json"
    ? `Write ${line} if it holds JSON, or give another type there.`
    : `Write ${line} to hold it by reference, or give an "import" there.`;
}

function messageOf(refusal: Refusal, root: string, cwd: string): string {
  const { path, declaration, is } = refusal;
  const file = declaration?.getSourceFile();
  const start = declaration && file?.getLineAndCharacterOfPosition(declaration.getStart());
  const place =
    file && start
      ? ` (${displayed(cwd, resolve(file.fileName))}:${start.line + 1}:${start.character + 1})`
      : "";
  return `${shown([root, ...path].join("."))}${place} cannot be derived, because of ${is}. ${adviceOn(refusal)}`;
}

/** The types of the program around one schema. */
export class TypesBeside implements UserTypes {
  /** All that the programs have read. Absent until the schema has asked for a type. */
  disk: RecordingDisk | undefined;
  readonly #programs: Programs;
  readonly #schema: string;
  readonly #cwd: string;

  constructor(programs: Programs, schema: string, cwd: string) {
    this.#programs = programs;
    this.#schema = schema;
    this.#cwd = cwd;
  }

  derive(
    wanted: UserExport,
    replacements: ReadonlyMap<string, TypePlan>,
    globals = false,
  ): Derived {
    this.disk = this.#programs.disk;
    const { from, name } = wanted;
    const module = this.#programs.moduleOf(this.#schema, from, globals);
    const refuse = (problem: string): Derived => ({ problems: [problem], paths: [], lost: [] });
    if (!module)
      return refuse(
        `${shown(from)} cannot be found, or is a generated module. Write it as an import in this folder would.`,
      );
    const found = exportOf(module, from, name);
    if (typeof found === "string") return refuse(found);
    const derivation = new Derivation(module.program, replacements);
    const plan = derivation.planOf(found.type, { path: [], declaration: found.declaration });
    const refusals = [...derivation.refusals.values()];
    if (!globals && refusals.some(({ isUnresolved }) => isUnresolved))
      return this.derive(wanted, replacements, true);
    return {
      type: plan && { ...plan, as: found.isSchema ? { ...wanted, isSchema: true } : wanted },
      problems: refusals.map((refusal) => messageOf(refusal, name, this.#cwd)),
      paths: [...derivation.paths],
      lost: plan && replacements.size > 0 ? lostFields(module.program, found.type, plan) : [],
    };
  }

  lostFields({ from, name }: UserExport, plan: TypePlan): string[] {
    this.disk = this.#programs.disk;
    const module = this.#programs.moduleOf(this.#schema, from);
    const found = module && exportOf(module, from, name);
    return module && typeof found === "object" ? lostFields(module.program, found.type, plan) : [];
  }
}
