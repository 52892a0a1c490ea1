import type { ContainerPlan } from "../../../templates/plan/index.ts";
import type { Dice } from "../inputs/dice.ts";
import type { Operation } from "../operations/operation.ts";
import type { Model } from "../reference/keyed-list.ts";

/** The methods by which a kind adds an item, and looks a key up. */
export interface Verbs {
  readonly adder: string;
  readonly lookups?: readonly string[];
}

/** What the suite knows of a feature. It shares nothing with the templates' table. */
export interface FeatureCheck {
  isOn(plan: ContainerPlan): unknown;
  /** Makes the model of a table with the feature from that of one without. */
  readonly model?: (Plain: Model) => Model;
  /** Those that a constant table has too. */
  reads?(plan: ContainerPlan, verbs: Verbs): readonly Operation[];
  writes(plan: ContainerPlan, verbs: Verbs): readonly Operation[];
  /** Runs all the checks of a container in surroundings of the feature's making. */
  around?<Result>(run: () => Promise<Result>): Promise<Result>;
  /** May change those surroundings for both sides, and then says how. */
  beforeStep?(plan: ContainerPlan, dice: Dice, isFirst: boolean): string | undefined;
}
