import { isReadOnly, isTable } from "../../templates/plan/queries.ts";
import type { ContainerPlan, TypePlan } from "../../templates/plan/index.ts";
import { Dice } from "./inputs/dice.ts";
import { copyOf, probeOf, respell, spoil, withTypedArrays } from "./inputs/variants.ts";
import { itemsOf, portray, type References } from "./outcomes.ts";
import { invoke, isSized } from "./subject.ts";

/** The keys (or array elements) and values that a sequence draws from. */
export interface Pool {
  readonly keys: readonly unknown[];
  readonly values: readonly unknown[];
}

/** The container under test or its model, with what earlier steps left open on it. */
export interface Side {
  target: object;
  readonly iterators: Iterator<unknown>[];
  readonly cursors: object[];
  readonly create: (items: readonly unknown[], size?: number) => object | Promise<object>;
  /** Absent on the model, which has nothing to say about how a container is kept. */
  readonly statics?: object;
  readonly isModel: boolean;
  /** The method that adds an item. */
  readonly adder: string;
  /** Whether the subject has this member. Both sides agree on it. */
  offers(member: string): boolean;
  /** The model's container, for what a class with a list of methods cannot be asked. */
  model(): object;
  /** Its size or length before the step. */
  count: number;
}

export const keyTypeOf = (plan: ContainerPlan): TypePlan =>
  isTable(plan) ? plan.key : plan.element;

/** One step on one side. Both sides get the same dice, and so equal arguments of their own. */
export class Turn {
  readonly plan: ContainerPlan;
  readonly side: Side;
  readonly dice: Dice;
  /** What must be the same on both sides. */
  readonly observed: string[] = [];
  /** The calls, for the report. */
  readonly calls: string[] = [];
  /** Everything that was handed in or out. */
  readonly exchanged: unknown[] = [];
  readonly #pool: Pool;
  readonly #references: References;
  #mayMisfit: boolean;

  constructor(
    plan: ContainerPlan,
    side: Side,
    pool: Pool,
    references: References,
    seed: number,
    misfits: boolean,
  ) {
    this.plan = plan;
    this.side = side;
    this.dice = new Dice(seed);
    this.#pool = pool;
    this.#references = references;
    this.#mayMisfit = misfits && this.dice.oneIn(5);
  }

  get isOrdered(): boolean {
    return !isTable(this.plan) || this.plan.order !== "any";
  }

  get poolSize(): number {
    return this.#pool.keys.length;
  }

  #draw(type: TypePlan, choices: readonly unknown[], asProbe = false): unknown {
    const { dice } = this;
    const [chosen, other] = [dice.pick(choices), dice.pick(choices)];
    let value = dice.oneIn(2) ? respell(type, chosen, other, dice) : copyOf(type, chosen);
    // One misfit at most, so that there is no question of which error comes first.
    if (this.#mayMisfit && dice.oneIn(2))
      [value, this.#mayMisfit] = [spoil(type, value, dice), false];
    else if (asProbe && dice.oneIn(2)) value = probeOf(type, value);
    else if (dice.oneIn(2)) value = withTypedArrays(type, value, dice);
    this.exchanged.push(value);
    return value;
  }

  /** A key that fits, with no typed array in it. */
  plainKey(): unknown {
    return copyOf(keyTypeOf(this.plan), this.dice.pick(this.#pool.keys));
  }

  key(): unknown {
    return this.#draw(keyTypeOf(this.plan), this.#pool.keys);
  }

  probe(): unknown {
    return this.#draw(keyTypeOf(this.plan), this.#pool.keys, true);
  }

  value(): unknown {
    return isTable(this.plan) && this.plan.value
      ? this.#draw(this.plan.value, this.#pool.values)
      : this.key();
  }

  /** The arguments that add an entry. */
  entry(): unknown[] {
    return isTable(this.plan) && this.plan.value ? [this.key(), this.value()] : [this.key()];
  }

  /** What a constructor takes. */
  items(count = this.dice.below(7)): unknown[] {
    return Array.from({ length: count }, () => this.entry()).map((entry) =>
      entry.length === 1 ? entry[0] : entry,
    );
  }

  /** A capacity, for a constructor that takes one. */
  size(): number | undefined {
    const size = isSized(this.plan) ? this.dice.pick([1, 2, 7, 8, 40]) : undefined;
    if (size !== undefined) this.calls.push(`size = ${size}`);
    return size;
  }

  /** From now on, only values that fit are drawn. */
  fitting(): this {
    this.#mayMisfit = false;
    return this;
  }

  portray(value: unknown): string {
    return value === this.side.target ? "this" : portray(value, this.#references);
  }

  #isContainer(value: unknown): boolean {
    const { plan, side } = this;
    return isReadOnly(plan) ? value === side.target : value instanceof side.target.constructor;
  }

  /** Calls a method of `target`, unless the subject lacks it, and keeps the call for the report. */
  callOn(target: unknown, method: string, ...values: unknown[]): unknown {
    if (this.#isContainer(target) && !this.side.offers(method)) return undefined;
    // The report has only the calls of the real side.
    if (this.side.isModel) return invoke(target, method, ...values);
    const shown = values.map((value) =>
      typeof value === "function" && !this.#references.has(value)
        ? "callback"
        : this.portray(value),
    );
    this.calls.push(`${target === this.side.target ? "" : "…."}${method}(${shown.join(", ")})`);
    return invoke(target, method, ...values);
  }

  call(method: string, ...values: unknown[]): unknown {
    return this.callOn(this.side.target, method, ...values);
  }

  observe(value: unknown): void {
    this.observed.push(this.portray(value));
    // The model hands out what it holds.
    if (!this.side.isModel) this.exchanged.push(value);
  }

  /** Observes what a container or an iterator yields, in its order if that is specified. */
  async observeItems(source: unknown): Promise<void> {
    if (this.#isContainer(source) && !this.side.offers("iterator"))
      return this.#observeByAsking(source);
    const items = await itemsOf(source);
    const portraits = items.map((item) => this.portray(item));
    this.observed.push(`[${(this.isOrdered ? portraits : portraits.sort()).join(", ")}]`);
    if (!this.side.isModel) this.exchanged.push(items);
  }

  /** Shows the contents by whatever the class has in place of its iterator. */
  async #observeByAsking(container: unknown): Promise<void> {
    const { plan, side } = this;
    const listing = ["entries", "counts", "values", "keys", "toArray"].find(side.offers);
    if (listing !== undefined) return this.observeItems(await invoke(container, listing));
    const asks = isTable(plan)
      ? [
          "has",
          "find",
          "peek",
          "getAll",
          "count",
          "idOf",
          ...(plan.value && !plan.evict ? ["get"] : []),
        ]
      : ["at"];
    const keys = isTable(plan)
      ? this.#pool.keys.map((key) => copyOf(plan.key, key))
      : [0, 1, 2, 3, -1];
    for (const method of asks.filter(side.offers))
      for (const key of keys) this.observe(await invoke(container, method, key));
  }

  /** A property, or for a remote container the method of that name. */
  async read(name: string): Promise<unknown> {
    if (!this.side.offers(name)) return undefined;
    const member: unknown = Reflect.get(this.side.target, name);
    return typeof member === "function" ? invoke(this.side.target, name) : member;
  }
}
