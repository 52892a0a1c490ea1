import { ts } from "ts-morph";
import type { Flows, Passage } from "./flows.ts";
import { isOpen, itemsOf } from "./types.ts";

/** Gathers what a program does, as steps that can be taken again once more is known of what its types hold. */
export class Reader {
  readonly flows: Flows;
  readonly checker: ts.TypeChecker;
  readonly #steps: (() => void)[] = [];

  constructor(flows: Flows) {
    this.flows = flows;
    this.checker = flows.scene.checker;
  }

  typeOf(node: ts.Node): ts.Type {
    return this.checker.getTypeAtLocation(node);
  }

  later(step: () => void): void {
    this.#steps.push(step);
  }

  use(type: ts.Type, member: string): void {
    if (isOpen(type)) this.later(() => this.flows.use(type, member));
  }

  /** Notes a loop over a value, and gives what the loop may get. */
  iterate(type: ts.Type): ts.Type[] {
    this.use(type, "iterator");
    return isOpen(type) ? itemsOf(this.checker, type) : [];
  }

  /** Notes that a value is asked for the member that `name` names or computes. */
  ask(type: ts.Type, name: ts.Node, isComputed = false): void {
    const member = spelledName(name, isComputed);
    if (member !== undefined) return this.use(type, member);
    const { flows } = this;
    this.later(() => flows.lose(flows.holdings.mayBe(type), name, "a member's name is computed"));
  }

  pass(
    source: ts.Type,
    target: ts.Type | undefined,
    node: ts.Node,
    how: Partial<Passage> = {},
  ): void {
    if (!target || source === target || !isOpen(source) || !isOpen(target)) return;
    const isFresh =
      ts.isCallOrNewExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node);
    this.later(() => this.flows.pass(source, target, { node, receiver: "own", isFresh, ...how }));
  }

  loseAllIn(type: ts.Type, node: ts.Node, how: string): void {
    if (isOpen(type)) this.later(() => this.flows.loseAllIn(type, node, how));
  }

  conclude(): void {
    this.flows.follow(this.#steps);
  }
}

export function spelledName(name: ts.Node, isComputed = false): string | undefined {
  if (ts.isComputedPropertyName(name)) return spelledName(name.expression, true);
  if (ts.isStringLiteralLike(name) || (!isComputed && ts.isMemberName(name))) return name.text;
  const isWellKnown = ts.isPropertyAccessExpression(name) && name.expression.getText() === "Symbol";
  return isWellKnown ? name.name.text.replace("asyncIterator", "iterator") : undefined;
}
