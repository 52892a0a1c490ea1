import { ts } from "ts-morph";
import type { Scene, Tracked } from "./scene.ts";
import {
  argumentsOf,
  has,
  hasObjectFlag,
  isHidden,
  isOpen,
  isReference,
  signaturesOf,
} from "./types.ts";

/** A generic type can unfold for ever. Its arguments are looked at in any case. */
const DEEPEST_UNFOLDING = 6;

interface Facts {
  /** What a value of this type is: the class, a subclass, or a type mapped from one. */
  readonly containers: readonly Tracked[];
  /** The types inside it, and whether each is one that it takes, as a parameter, and not one that it gives. */
  readonly parts: readonly (readonly [type: ts.Type, isTaken: boolean])[];
  /** The types whose values have been seen to pass for this one. */
  readonly guests: Set<ts.Type>;
  /** The types that have this one as a part or a guest. */
  readonly hosts: Facts[];
  hasContainer: boolean;
}

/** Which containers a value of a type may be, or hold. It knows more as values are seen to pass for other types. */
export class Holdings {
  /** Grows with each new guest. */
  knowledge = 0;
  /** Grows with what it has been asked, by about one for each microsecond. */
  effort = 0;
  readonly #scene: Scene;
  readonly #facts = new Map<ts.Type, Facts>();

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Starts again, without the containers that have been lost. */
  forget(): void {
    this.#facts.clear();
    this.knowledge = this.effort = 0;
  }

  #factsOf(root: ts.Type): Facts {
    const known = this.#facts.get(root);
    if (known) return known;
    const pending: [ts.Type, Facts | undefined, number][] = [[root, undefined, 0]];
    for (const [type, host, depth] of pending) {
      let facts = this.#facts.get(type);
      if (!facts) {
        const unfolded = hasObjectFlag(type, ts.ObjectFlags.Instantiated) ? depth + 1 : 0;
        if (unfolded > DEEPEST_UNFOLDING) continue;
        const [containers, parts] = [this.#classesOf(type), this.#partsOf(type)];
        facts = { containers, parts, guests: new Set(), hosts: [], hasContainer: false };
        this.#facts.set(type, facts);
        this.effort += 20 + parts.length;
        if (containers.length > 0) mark(facts);
        for (const [part] of parts) pending.push([part, facts, unfolded]);
      }
      if (host) link(facts, host);
    }
    return this.#factsOf(root);
  }

  #classesOf(type: ts.Type): Tracked[] {
    const scene = this.#scene;
    if (!has(type, ts.TypeFlags.Object)) return [];
    if (scene.isForeign(type.symbol) && !hasObjectFlag(type, ts.ObjectFlags.Mapped)) return [];
    const isClass = ((type.symbol as ts.Symbol | undefined)?.flags ?? 0) & ts.SymbolFlags.Class;
    const members = type
      .getProperties()
      .filter(({ declarations }) => !declarations?.some(ts.isClassLike));
    const symbols = [...(isClass ? [type.symbol] : []), ...members];
    return [...new Set(symbols.flatMap((symbol) => scene.containerOf(symbol) ?? []))].filter(
      ({ lost }) => !lost,
    );
  }

  #partsOf(type: ts.Type): Facts["parts"] {
    const scene = this.#scene;
    const { checker } = scene;
    const given = [...(type.aliasTypeArguments ?? []), ...this.#sameAs(type)];
    const taken: ts.Type[] = [];
    if (has(type, ts.TypeFlags.IndexedAccess))
      given.push((type as ts.IndexedAccessType).objectType);
    if (has(type, ts.TypeFlags.Conditional)) given.push((type as ts.ConditionalType).checkType);
    if (isReference(type)) given.push(...argumentsOf(checker, type));
    if (isReference(type) && type.target !== type) {
      if (!scene.isForeign(type.symbol) && !checker.isTupleType(type)) given.push(type.target);
    } else if (has(type, ts.TypeFlags.Object) && !scene.isForeign(type.aliasSymbol)) {
      // A library's own types cannot name a container, but the program may have added to them.
      const isSealed =
        scene.isForeign(type.symbol) && !hasObjectFlag(type, ts.ObjectFlags.Instantiated);
      const isTheirs = (member: ts.Symbol): boolean =>
        hasObjectFlag(type, ts.ObjectFlags.ClassOrInterface) && scene.isForeign(member);
      for (const member of isSealed ? [] : type.getProperties())
        if (!isHidden(member) && !isTheirs(member)) given.push(checker.getTypeOfSymbol(member));
      for (const index of isSealed ? [] : checker.getIndexInfosOfType(type)) given.push(index.type);
      for (const signature of isSealed ? [] : signaturesOf(type)) {
        given.push(signature.getReturnType());
        taken.push(...signature.parameters.map((each) => checker.getTypeOfSymbol(each)));
      }
    }
    return [
      ...given.filter(isOpen).map((part) => [part, false] as const),
      ...taken.filter(isOpen).map((part) => [part, true] as const),
    ];
  }

  /** The other types that a value of this one has, or may have. */
  #sameAs(type: ts.Type): readonly ts.Type[] {
    if (type.isUnionOrIntersection()) return type.types;
    const bound =
      has(type, ts.TypeFlags.InstantiableNonPrimitive) &&
      this.#scene.checker.getBaseConstraintOfType(type);
    return bound && bound !== type ? [bound] : [];
  }

  /** Whether a container is anywhere in it. */
  involves(type: ts.Type): boolean {
    return isOpen(type) && this.#factsOf(type).hasContainer;
  }

  /** The containers whose class this very type is. */
  classesOf(type: ts.Type): readonly Tracked[] {
    return this.#factsOf(type).containers;
  }

  guestsOf(type: ts.Type): ts.Type[] {
    return [...this.#factsOf(type).guests];
  }

  /** Notes that a value of `guest` may be met under the type `host`. */
  admit(host: ts.Type, guest: ts.Type): void {
    const facts = this.#factsOf(host);
    // What a library does with its own type parameters is not read.
    if (host.isTypeParameter() && this.#scene.isForeign(host.symbol)) return;
    if (host === guest || facts.guests.has(guest) || this.reachableFrom(guest).length === 0) return;
    facts.guests.add(guest);
    link(this.#factsOf(guest), facts);
    this.knowledge++;
  }

  /** The containers that a value of this type may be. */
  mayBe(root: ts.Type): Tracked[] {
    const types = new Set([root]);
    for (const type of types)
      if (this.involves(type))
        for (const other of [...this.#sameAs(type), ...this.guestsOf(type)]) types.add(other);
    return [...types].flatMap((type) => (this.involves(type) ? this.classesOf(type) : []));
  }

  /** The containers that whoever has a value of this type can get at. */
  reachableFrom(root: ts.Type): Tracked[] {
    const [given, taken] = [new Set<ts.Type>(), new Set<ts.Type>()];
    const pending: (readonly [ts.Type, boolean])[] = [[root, false]];
    for (const [type, isTaken] of pending) {
      const seen = isTaken ? taken : given;
      if (!this.#facts.has(type) && type !== root) continue;
      if (!this.involves(type) || seen.size === seen.add(type).size) continue;
      const { parts, guests } = this.#factsOf(type);
      for (const [part, flips] of parts) pending.push([part, isTaken !== flips]);
      for (const guest of guests) pending.push([guest, isTaken]);
    }
    this.effort += pending.length / 8;
    return [...new Set([...given].flatMap((type) => this.classesOf(type)))];
  }
}

function mark(start: Facts): void {
  const pending = [start];
  for (const facts of pending) {
    if (!facts.hasContainer) for (const host of facts.hosts) pending.push(host);
    facts.hasContainer = true;
  }
}

function link(part: Facts, host: Facts): void {
  part.hosts.push(host);
  if (part.hasContainer) mark(host);
}
