import type { ts } from "ts-morph";
import type { TypePlan, UserExport } from "../../templates/plan/index.ts";
import { findType } from "../../templates/plan/queries.ts";
import { memoized } from "../common/memoized.ts";
import type { Inputs } from "../project/inputs.ts";
import type { Job } from "../project/job.ts";
import { Derivation } from "./derivation.ts";
import { type Exported, exportOf } from "./exports.ts";
import { lostFields } from "./lost-fields.ts";
import { adviceOnData, messageOf } from "./messages.ts";
import type { Programs } from "./programs.ts";
import type { Module } from "./project.ts";
import { surveyOf } from "./refusals.ts";
import { Structures } from "./structure.ts";
import type { Derived, Loss, UserTypes } from "./user-types.ts";

export { Programs } from "./programs.ts";

interface Found extends Exported {
  readonly structures: Structures;
}

/** How to compare a type by value, if only classes keep it from being derived. */
function adviceOnClasses(found: Found): string | undefined {
  const isRefused = (derivation: Derivation): boolean =>
    surveyOf(derivation, found).refusals.length > 0;
  const ofData = new Derivation(new Structures(found.structures.program, true));
  if (!isRefused(new Derivation(found.structures)) || isRefused(ofData)) return undefined;
  const data = ofData.planOf(found.type);
  // JSON takes no instance.
  return findType(data, ({ kind }) => kind === "json") ? undefined : adviceOnData(data);
}

function lossOf(found: Found, plan: TypePlan): Loss | undefined {
  const paths = lostFields(found.structures, found.type, plan);
  return paths.length > 0 ? { paths, advice: adviceOnClasses(found) } : undefined;
}

/** The types of the program around one schema. */
export class TypesBeside implements UserTypes {
  readonly #programs: Programs;
  readonly #job: Job;
  readonly #cwd: string;
  readonly #modules: Module[] = [];

  constructor(programs: Programs, job: Job, cwd: string) {
    this.#programs = programs;
    this.#job = job;
    this.#cwd = cwd;
  }

  /** What the answers so far depend on. */
  get inputs(): Omit<Inputs, "links"> {
    return this.#programs.inputsOf(this.#modules);
  }

  derive(wanted: UserExport, replacements: ReadonlyMap<string, TypePlan>): Derived {
    const found = this.#find(wanted);
    if (typeof found === "string") return { problems: [found] };
    const derivation = new Derivation(found.structures, replacements);
    const { refusals, ...survey } = surveyOf(derivation, found);
    const [first, ...rest] = refusals.map((refusal) => messageOf(refusal, wanted.name, this.#cwd));
    if (first !== undefined) {
      const advice = adviceOnClasses(found);
      return {
        ...survey,
        problems: [advice === undefined ? first : `${first} ${advice}`, ...rest],
      };
    }
    const plan = derivation.planOf(found.type);
    return {
      ...survey,
      type: { ...plan, as: found.isSchema ? { ...wanted, isSchema: true } : wanted },
      problems: [],
      loss: replacements.size > 0 ? lossOf(found, plan) : undefined,
    };
  }

  lossOf(wanted: UserExport, plan: TypePlan): Loss | undefined {
    const found = this.#find(wanted);
    return typeof found === "string" ? undefined : lossOf(found, plan);
  }

  #find({ from, name }: UserExport): Found | string {
    const module = this.#moduleOf(from);
    if (typeof module === "string") return module;
    const found = exportOf(module, from, name);
    return typeof found === "string"
      ? found
      : { ...found, structures: this.#structuresOf(module.program) };
  }

  readonly #moduleOf = memoized((from: string) => {
    const module = this.#programs.moduleOf(this.#job, from, this.#cwd);
    if (typeof module !== "string") this.#modules.push(module);
    return module;
  });

  readonly #structuresOf = memoized((program: ts.Program) => new Structures(program));
}
