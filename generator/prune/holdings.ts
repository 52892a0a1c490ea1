import { ts } from "ts-morph";
import { objectFlagsOf, signaturesOf } from "../derive/types.ts";
import type { Reason, Tracked } from "./needs.ts";
import { classesOf } from "./receivers.ts";
import type { Scene } from "./scene.ts";
import { argumentsOf, choicesOf, isPrimitive } from "./types.ts";

/** A generic type can unfold for ever. Its arguments are looked at in any case. */
const DEEPEST_UNFOLDING = 3;

/** Tells which containers a type mentions anywhere inside it. */
export class Holdings {
  /** What is read from a `this` that has no such field. Any field of that name may be meant. */
  readonly undeclaredFields = new Set<string>();
  /** The types of the program's own whose members it asks for, each with the first such place. */
  readonly usedInterfaces = new Map<ts.Type, Reason>();
  #viewCount = 0;
  #learned = 0;
  /** The interfaces that stand for a container, since it has been handed to them. */
  readonly #views = new Map<ts.Type, Set<Tracked>>();
  readonly #known = new Map<ts.Type, readonly Tracked[]>();
  readonly #scene: Scene;

  constructor(scene: Scene) {
    this.#scene = scene;
  }

  /** Whether the last reading found something that may concern a file which was read earlier. */
  hasLearned(): boolean {
    const before = this.#learned;
    this.#known.clear();
    this.#learned = this.#viewCount + this.undeclaredFields.size;
    return before < this.#learned;
  }

  addView(type: ts.Type, container: Tracked): void {
    const containers = this.#views.get(type) ?? new Set();
    if (containers.has(container)) return;
    this.#views.set(type, containers.add(container));
    this.#viewCount++;
  }

  /** The files that a list could keep from compiling. What `keyof` makes of a container may be used anywhere. */
  filesWithContainers(): ts.SourceFile[] {
    const nodes = [...this.#scene.types].flatMap(([node, type]) =>
      this.of(type).length > 0 ? node : [],
    );
    return nodes.some(({ parent }) => ts.isTypeOperatorNode(parent))
      ? this.#scene.filesOf("own")
      : [...new Set(nodes.map((node) => node.getSourceFile()))];
  }

  /** What a value of this type may be. */
  is(type: ts.Type): Tracked[] {
    return choicesOf(this.#scene.checker, type).flatMap((choice) => [
      ...classesOf(this.#scene, choice),
      ...(this.#views.get(choice) ?? []),
    ]);
  }

  /** What a value of this type may be or hold. */
  of(type: ts.Type): readonly Tracked[] {
    const known = this.#known.get(type);
    if (known) return known;
    const parts = this.partsOf(type, (part) => !this.#known.has(part));
    const held = [...new Set(parts.flatMap((part) => this.#known.get(part) ?? this.is(part)))];
    for (const part of held.length === 0 ? parts : [type]) this.#known.set(part, held);
    return held;
  }

  /** The type and those inside it, as far as `isEntered` allows. */
  partsOf(root: ts.Type, isEntered: (part: ts.Type) => boolean): ts.Type[] {
    const depths = new Map([[root, 0]]);
    for (const [type, depth] of depths) {
      const deeper = objectFlagsOf(type) & ts.ObjectFlags.Instantiated ? depth + 1 : 0;
      for (const part of isEntered(type) ? this.#inside(type, deeper) : [])
        if (!isPrimitive(part) && !depths.has(part)) depths.set(part, deeper);
    }
    return [...depths.keys()];
  }

  #inside(type: ts.Type, depth: number): ts.Type[] {
    const scene = this.#scene;
    const { checker } = scene;
    const flags = objectFlagsOf(type);
    const parts = [...(type.aliasTypeArguments ?? []), ...argumentsOf(checker, type)];
    parts.push(...(type.isIntersection() ? type.types : choicesOf(checker, type)));
    // A library's own types cannot name a container, unless they were made from one.
    const isForeign = scene.isForeign(type.getSymbol()) || checker.isTupleType(type);
    const isMade = flags & (ts.ObjectFlags.Instantiated | ts.ObjectFlags.Mapped);
    if (!flags || depth > DEEPEST_UNFOLDING || (isForeign && !isMade)) return parts;
    const { target = type } = flags & ts.ObjectFlags.Reference ? (type as ts.TypeReference) : {};
    if (target !== type) return [...parts, target];
    for (const member of type.getProperties()) {
      const isTheirs = !isMade && scene.isForeign(member);
      if (!isTheirs && !member.name.startsWith("#")) parts.push(checker.getTypeOfSymbol(member));
    }
    // The methods of a library's objects lead on to all its types.
    const results =
      isForeign && depth > 1 ? [] : signaturesOf(type).map((each) => each.getReturnType());
    return [...parts, ...results, ...checker.getIndexInfosOfType(type).map((each) => each.type)];
  }
}
