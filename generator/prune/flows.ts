import { ts } from "ts-morph";
import { Holdings } from "./holdings.ts";
import { type Origin, placeOf, type Scene, type Tracked } from "./scene.ts";
import {
  argumentsOf,
  choicesOf,
  has,
  hasObjectFlag,
  idOf,
  isAny,
  isHidden,
  isOpen,
  isReference,
  itemsOf,
  memberName,
  parameterAt,
  signaturesOf,
} from "./types.ts";

/** What a library does with a value of which it knows nothing. */
const SEEN_BY_LIBRARIES = ["toJSON", "inspect", "iterator"];

const DEEPEST = 40;
const MOST_UNFOLDINGS = 2;

/** Some seconds of work, and more for each step of a larger program. */
const EFFORT = { least: 1_000_000, forEachStep: 20 };

/** Ends an analysis that has just given a container up, so that it can start again without that one. */
class Tangle extends Error {}

type Pair = readonly [source: ts.Type, target: ts.Type];

/** Where a value passes from one type to another. */
export interface Passage {
  readonly node: ts.Node;
  /** Who declared the type that receives it. */
  readonly receiver: Origin;
  /** Set if nothing else refers to the value, so that nothing can come back through it. */
  readonly isFresh?: boolean;
  /** Set if the library only looks at the value, and hands it to nobody. */
  readonly isOnlyShown?: boolean;
}

const isLibrary = ({ receiver }: Passage): boolean =>
  receiver === "builtin" || receiver === "package";

/** What follows for the containers when values are used, and when they pass from one type to another. */
export class Flows {
  readonly scene: Scene;
  readonly holdings: Holdings;
  /** What a library took as `any`, and may hand back as that. */
  readonly #lent = new Set<Tracked>();
  readonly #askedOfAny = new Set<string>();
  readonly #madeOfAny = new Set<ts.Type>();
  readonly #followed = new Set<string>();
  #mostEffort = 0;
  /** Those that the holdings know of. */
  #inSight: Tracked[];

  constructor(scene: Scene) {
    this.scene = scene;
    this.holdings = new Holdings(scene);
    this.#inSight = scene.containers.filter(({ lost }) => !lost);
  }

  use(type: ts.Type, member: string): void {
    if (isAny(type)) this.#askedOfAny.add(member);
    for (const container of this.holdings.mayBe(type)) container.used.add(member);
  }

  lose(containers: readonly Tracked[], node: ts.Node, how: string): void {
    for (const container of containers)
      container.lost ??= { ...placeOf(node.getSourceFile(), node.getStart()), how };
  }

  loseAllIn(type: ts.Type, node: ts.Node, how: string): void {
    this.lose(this.holdings.reachableFrom(type), node, how);
  }

  /** Takes all the steps until they teach nothing new. */
  follow(steps: readonly (() => void)[]): void {
    const { holdings } = this;
    this.#mostEffort = EFFORT.least + steps.length * EFFORT.forEachStep;
    holdings.effort = 0;
    for (let known = -1; known < holdings.knowledge;) {
      known = holdings.knowledge;
      this.#followed.clear();
      try {
        for (const step of steps) step();
      } catch (error) {
        if (!(error instanceof Tangle)) throw error;
        holdings.forget();
        this.#inSight = this.#inSight.filter(({ lost }) => !lost);
        known = -1;
      }
    }
    this.#settleLoans();
  }

  /** Gives each container that a library holds whatever the program asks of any `any`. */
  #settleLoans(): void {
    for (const container of this.#lent) {
      for (const member of this.#askedOfAny) container.used.add(member);
      for (const type of this.#madeOfAny) {
        const wanted = type.getProperties().map(memberName);
        const isFor = (name: string): boolean => container.members.includes(name);
        // An array has members that no container has, and so is not one.
        const isMapOrSet = this.scene.isBuiltin(type) && /Map|Set/.test(type.symbol.name);
        if (isMapOrSet || wanted.every(isFor)) for (const name of wanted) container.used.add(name);
      }
    }
  }

  pass(source: ts.Type, target: ts.Type, passage: Passage, outer: readonly Pair[] = []): void {
    if (source === target || !isOpen(source) || !isOpen(target)) return;
    if (has(source, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return this.#passAny(target, passage);
    if (!this.holdings.involves(source) && !this.holdings.involves(target)) return;
    const { receiver, isFresh = false, isOnlyShown = false } = passage;
    const key = [idOf(source), idOf(target), receiver, isFresh, isOnlyShown].join();
    if (this.#followed.has(key)) return;
    this.holdings.effort += 10;
    if (outer.length > DEEPEST || this.holdings.effort > this.#mostEffort) {
      this.#giveUp([source, target], passage.node);
      throw new Tangle();
    }
    // Like the compiler, take it that a generic type which keeps unfolding brings nothing new.
    const isAlike = ([from, to]: Pair): boolean =>
      source.symbol !== undefined &&
      from.symbol === source.symbol &&
      idOf(from) < idOf(source) &&
      to.symbol === target.symbol;
    if (outer.filter(isAlike).length >= MOST_UNFOLDINGS) return;
    this.#followed.add(key);
    const path = [...outer, [source, target] as const];
    this.#step(source, target, passage, (from, to, at = passage) => this.pass(from, to, at, path));
  }

  /** A value of which nothing is known may be a container that was lent, or a function that does anything with one. */
  #passAny(target: ts.Type, { node }: Passage): void {
    this.#madeOfAny.add(target);
    if (!this.holdings.involves(target)) return;
    for (const { parameters } of choicesOf(target).flatMap((each) => each.getCallSignatures()))
      for (const parameter of parameters)
        this.loseAllIn(
          this.scene.checker.getTypeOfSymbol(parameter),
          node,
          'it goes to a function that is "any"',
        );
  }

  /** A container that was lost on the way may be all that made the tangle, and then no other need go. */
  #giveUp(types: readonly ts.Type[], node: ts.Node): void {
    if (this.#inSight.some(({ lost }) => lost)) return;
    const involved = types.flatMap((type) => this.holdings.reachableFrom(type));
    this.lose(
      involved.length > 0 ? involved : this.#inSight,
      node,
      "its types are too tangled to follow",
    );
  }

  /** The value goes where no type says what is done with it. */
  escape(source: ts.Type, passage: Passage, to = "any"): void {
    if (!isLibrary(passage)) return this.loseAllIn(source, passage.node, `it becomes "${to}"`);
    for (const container of this.holdings.reachableFrom(source)) {
      for (const member of SEEN_BY_LIBRARIES) container.used.add(member);
      if (!passage.isOnlyShown) this.#lent.add(container);
    }
  }

  #step(source: ts.Type, target: ts.Type, passage: Passage, next: Next): void {
    const { holdings, scene } = this;
    const { checker } = scene;
    const isUntyped =
      has(target, ts.TypeFlags.Any | ts.TypeFlags.Unknown) ||
      (scene.isBuiltin(target) && target.symbol.name === "Function");
    if (isUntyped) return this.escape(source, passage, checker.typeToString(target));
    if (isVague(target) && !isLibrary(passage))
      return this.escape(source, passage, checker.typeToString(target));
    if (source.isUnion()) return source.types.forEach((choice) => next(choice, target));
    if (target.isUnion()) {
      if (target.types.includes(source)) return;
      const fitting = target.types.filter((choice) => isOpen(choice) && this.#fits(source, choice));
      return (fitting.length > 0 ? fitting : target.types).forEach((each) => next(source, each));
    }
    if (target.isIntersection())
      return target.types.filter((part) => !isVague(part)).forEach((part) => next(source, part));

    const [own, wanted] = [holdings.classesOf(source), holdings.classesOf(target)];
    if (own.length > 0 && wanted.length > 0 && !own.some((each) => wanted.includes(each))) return;
    for (const guest of holdings.guestsOf(source)) next(guest, target);
    if (!isLibrary(passage)) holdings.admit(target, source);

    const isGeneric = has(target, ts.TypeFlags.InstantiableNonPrimitive);
    if (passage.receiver === "package" && (isGeneric || isVague(target)))
      this.escape(source, passage);
    if (isGeneric) {
      const bound = checker.getBaseConstraintOfType(target);
      const isFree =
        !bound ||
        (target.isTypeParameter() && (has(bound, ts.TypeFlags.Unknown) || isVague(bound)));
      return isFree || bound === target ? undefined : next(source, bound);
    }
    if (source.isIntersection()) return source.types.forEach((part) => next(part, target));
    if (has(source, ts.TypeFlags.InstantiableNonPrimitive))
      return next(checker.getBaseConstraintOfType(source) ?? target, target);

    for (const container of own.filter((each) => !wanted.includes(each))) {
      for (const member of target.getProperties()) container.used.add(memberName(member));
      if (target.getStringIndexType()) this.escape(source, passage, checker.typeToString(target));
    }
    this.#passInsides(source, target, passage, next);
  }

  #fits(source: ts.Type, target: ts.Type): boolean {
    const present = new Set(source.getApparentProperties().map(({ escapedName }) => escapedName));
    const isMet = ({ escapedName, flags }: ts.Symbol): boolean =>
      present.has(escapedName) || (flags & ts.SymbolFlags.Optional) !== 0;
    return (
      target.getProperties().every(isMet) &&
      (!target.getNumberIndexType() || this.holdings.classesOf(source).length === 0) &&
      (signaturesOf(target).length === 0 || signaturesOf(source).length > 0)
    );
  }

  #passInsides(source: ts.Type, target: ts.Type, passage: Passage, next: Next): void {
    const { checker } = this.scene;
    if (isReference(source) && isReference(target) && source.target === target.target) {
      const wanted = argumentsOf(checker, target);
      return argumentsOf(checker, source).forEach((inner, at) => {
        const outer = wanted[at] ?? inner;
        next(inner, outer);
        // What is put in under the new type comes out under the old one.
        if (!passage.isFresh && !outer.isTypeParameter()) next(outer, inner);
      });
    }
    if (this.scene.isBuiltin(target) || checker.isTupleType(target)) {
      // The methods of the language's collections and promises unfold without end, and give only their items.
      const contentsOf = (type: ts.Type): ts.Type[] =>
        type.getProperty("then") ? [checker.getAwaitedType(type) ?? type] : itemsOf(checker, type);
      const wanted = contentsOf(target);
      for (const inner of contentsOf(source)) for (const outer of wanted) next(inner, outer);
      if (wanted.length > 0) return;
    }
    const members = new Map(source.getProperties().map((each) => [each.escapedName, each]));
    for (const wanted of target.getProperties()) {
      const member = members.get(wanted.escapedName);
      if (member && !isHidden(member))
        next(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(wanted));
    }
    for (const { type } of checker.getIndexInfosOfType(target)) {
      for (const member of members.values()) next(checker.getTypeOfSymbol(member), type);
      for (const index of checker.getIndexInfosOfType(source)) next(index.type, type);
    }
    for (const signature of signaturesOf(source))
      for (const wanted of signaturesOf(target)) this.#passCall(signature, wanted, passage, next);
  }

  /** A function is called as if it had the signature `wanted`. */
  #passCall(signature: ts.Signature, wanted: ts.Signature, passage: Passage, next: Next): void {
    const { declaration } = signature;
    const receiver = declaration ? this.scene.originOf(declaration) : "own";
    const isOnlyShown =
      declaration &&
      ts.isInterfaceDeclaration(declaration.parent) &&
      declaration.parent.name.text === "Console";
    const count = Math.max(signature.parameters.length, wanted.parameters.length);
    for (let at = 0; at < count; at++) {
      const [given, taken] = [parameterAt(wanted, at), parameterAt(signature, at)];
      if (given && taken) next(given, taken, { node: passage.node, receiver, isOnlyShown });
    }
    const [result, expected] = [signature.getReturnType(), wanted.getReturnType()];
    // An interface says that it ignores what `set` returns by calling it unknown.
    if (receiver === "generated" && has(expected, ts.TypeFlags.Unknown))
      for (const container of this.holdings.reachableFrom(result)) this.#lent.add(container);
    else next(result, expected);
  }
}

type Next = (source: ts.Type, target: ts.Type, passage?: Passage) => void;

/** Whether it is `object` or `{}`, of which nothing can be asked without a cast. */
const isVague = (type: ts.Type): boolean =>
  has(type, ts.TypeFlags.NonPrimitive) ||
  (hasObjectFlag(type, ts.ObjectFlags.Anonymous) &&
    type.getProperties().length + signaturesOf(type).length === 0 &&
    !type.getStringIndexType() &&
    !type.getNumberIndexType());
