import { code, type Code, join } from "../code/code.ts";
import { baseClass, helper, setup } from "../code/declarations.ts";
import { literal, titleOf } from "../code/text.ts";
import { isExact } from "../plan-queries.ts";
import type { ContainerPlan } from "../plan.ts";

// Tools that take any object see only own properties, and a container keeps everything in private ones.

const CONTENTS = code`"[[Contents]]"`;

const ContainerBase = setup(
  "ContainerBase",
  (name) => code`type ${name} = new () => { get [Symbol.toStringTag](): string };`,
);

const sortKey = helper(
  "sortKey",
  (name) => code`
  /** Text by which equal contents sort alike, whatever their history. */
  function ${name}(value: unknown, seen: Set<unknown>): string {
    if (Object(value) !== value || value instanceof Date) return typeof value + (value instanceof Date ? value.getTime() : Object.is(value, -0) ? "-0" : String(value));
    if (seen.size === seen.add(value).size) return "";
    return \`(\${Object.values(value as object).map((inner) => ${name}(inner, seen)).map((text) => \`\${text.length}:\${text}\`).join()})\`;
  }`,
);

const Contents = setup(
  "Contents",
  (name) => code`
  /** Gets its one property when something first looks, since defining a getter is slow. */
  class ${name} {
    readonly #container: object;
    readonly #list: (container: object) => unknown[];

    constructor(container: object, list: (container: object) => unknown[]) {
      this.#container = container;
      this.#list = list;
    }

    revealed(): this {
      return "items" in this ? this : Object.defineProperty(this, "items", { get: () => this.#list(this.#container), enumerable: true });
    }
  }`,
);

const revealing = setup(
  "revealing",
  (name) => code`
  const ${name}: ProxyHandler<${Contents}> = {
    ownKeys: (contents) => Reflect.ownKeys(contents.revealed()),
    get: (contents, key): unknown => Reflect.get(contents.revealed(), key),
    getOwnPropertyDescriptor: (contents, key) => Reflect.getOwnPropertyDescriptor(contents.revealed(), key),
    preventExtensions: (contents) => Reflect.preventExtensions(contents.revealed()),
  };`,
);

const Traits = setup(
  "Traits",
  (name) => code`
  interface ${name} {
    /** The items are keys with values. */
    pairs?: boolean;
    /** Their order counts when two containers are compared. */
    sequence?: boolean;
    /** The method that lists them for that, if the iterator does not. */
    lister?: string;
    /** More properties for the prototype. */
    marks?: PropertyDescriptorMap;
  }`,
);

const containerBase = helper(
  "containerBase",
  (name) => code`
  /** Lets \`console.log\` show the contents and deep equality compare them. Its proxy also makes \`structuredClone\` throw, and not drop them. */
  function ${name}(tag: string, { pairs, sequence, lister, marks }: ${Traits}): ${ContainerBase} {
    /** A member as the generated class has it, whatever a subclass has made of it. */
    const own = (container: object, key: string | symbol): unknown => {
      let prototype = container;
      while (Object.getPrototypeOf(prototype) !== Base.prototype) prototype = Object.getPrototypeOf(prototype) as object;
      const member: unknown = Reflect.get(prototype, key, container);
      return typeof member === "function" ? member.call(container) : member;
    };
    const list = (container: object): unknown[] =>
      [...(own(container, lister ?? Symbol.iterator) as Iterable<unknown[]>)]
        .map((item) => ({ item, key: sequence ? "" : ${sortKey}(pairs ? item[0] : item, new Set()) }))
        .sort((left, right) => Number(left.key > right.key) - Number(left.key < right.key))
        .map(({ item }) => item);
    class Base {
      readonly ${CONTENTS} = new Proxy(new ${Contents}(this, list), ${revealing});

      [Symbol.for("nodejs.util.inspect.custom")](depth: number | null, options: { maxArrayLength: number | null }, inspect: (value: unknown, options: object) => string): string {
        const deeper = { ...options, depth: (depth ?? Infinity) - 1 };
        const length = own(this, "length");
        const size = Number(length ?? own(this, "size"));
        const items: string[] = [];
        for (const item of own(this, Symbol.iterator) as Iterable<unknown[]>) {
          if (deeper.depth < -1 || items.length === options.maxArrayLength) break;
          items.push((pairs ? item : [item]).map((part) => inspect(part, deeper)).join(" => "));
        }
        if (items.length < size) items.push(\`... \${size - items.length} more\`);
        const gap = String(items).length > 60 ? "\n" : " ";
        const body = size === 0 ? "" : (gap + items.join(\`,\${gap}\`)).replace(/\n/g, "\n  ") + gap;
        return \`\${String(Reflect.get(this, Symbol.toStringTag))}(\${size}) \${length === undefined ? \`{\${body}}\` : \`[\${body}]\`}\`;
      }
    }
    // The tag is writable because lodash compares only what it can take the tag off.
    Object.defineProperties(Base.prototype, { ...marks, [Symbol.toStringTag]: { value: tag, writable: true } });
    return Base as unknown as ${ContainerBase};
  }`,
);

const remoteBase = helper(
  "remoteBase",
  (name) => code`
  /** Makes deep equality and \`structuredClone\` throw, since neither can wait for the contents. */
  function ${name}(tag: string, marks?: PropertyDescriptorMap): ${ContainerBase} {
    const refuse = (): never => {
      throw new TypeError(\`\${tag} is in Redis, and cannot be compared or copied as an object: read its entries first\`);
    };
    class Base {
      readonly ${CONTENTS} = new Proxy({}, { ownKeys: refuse, get: (target, key): unknown => (key === "toJSON" ? () => undefined : Reflect.get(target, key)) });

      [Symbol.for("nodejs.util.inspect.custom")](): string {
        return \`\${tag} {}\`;
      }
    }
    Object.defineProperties(Base.prototype, { ...marks, [Symbol.toStringTag]: { value: tag, writable: true } });
    return Base as unknown as ${ContainerBase};
  }`,
);

const refuseIndex = helper(
  "refuseIndex",
  (name) => code`
  /** Stops code that sees \`length\` and expects indexes, and would read nothing but undefined. */
  function ${name}(): never {
    throw new TypeError("A monocon array has no [index]: use get(index), set(index, value), data or toArray()");
  }`,
);

const NO_INDEXES = code`{ 0: { get: ${refuseIndex}, set: ${refuseIndex} } }`;

/** Jest and vitest compare any iterable in order, unless it has the mark of an unordered one. */
const unordered = (kind: "SET" | "KEYED"): Code =>
  code`{ ${literal(`@@__IMMUTABLE_${kind}__@@`)}: { value: true } }`;

function traitsOf(plan: ContainerPlan): Code {
  switch (plan.kind) {
    case "array":
      return code`sequence: true, marks: ${NO_INDEXES}`;
    case "interner":
      return code`sequence: true`;
    case "multiset":
      return code`lister: "counts"`;
    case "multimap":
      return code`pairs: true`;
    default:
      // With that mark they ask `has`, which may overlook a difference, and `get`, which a cache counts as a use.
      return join([
        plan.kind === "map" && code`pairs: true`,
        plan.evict
          ? code`sequence: true`
          : isExact(plan.key) && code`marks: ${unordered(plan.kind === "map" ? "KEYED" : "SET")}`,
      ]);
  }
}

/** What the class of `plan` extends. */
export function baseOf(plan: ContainerPlan): Code {
  const tag = literal(plan.name);
  const made =
    plan.storage === "redis"
      ? code`${remoteBase}(${tag}${plan.kind === "array" && code`, ${NO_INDEXES}`})`
      : code`${containerBase}(${tag}, { ${traitsOf(plan)} })`;
  return baseClass(
    `${titleOf(plan.name)}Base`,
    (name) => code`const ${name}: ${ContainerBase} = /* @__PURE__ */ ${made};`,
  );
}
