import { code, type Code, join, nothing } from "../code/code.ts";
import { baseClass, helper, setup } from "../code/declarations.ts";
import { literal, titleOf } from "../code/text.ts";
import { findTypeIn, isExact, isReference } from "../plan-queries.ts";
import type { ContainerPlan } from "../plan.ts";
import { objectId } from "./references.ts";

// Tools that take any object see only own properties, and a container keeps everything in private ones.

const CONTENTS = code`"[[Contents]]"`;

const ContainerBase = setup(
  "ContainerBase",
  (name) => code`type ${name} = new () => { get [Symbol.toStringTag](): string };`,
);

const valueText = helper(
  "valueText",
  (name) => code`
  /** Text by which equal values sort alike, whatever their history. */
  function ${name}(value: unknown): string {
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : typeof value + JSON.stringify(String(value));
    if (value instanceof Date) return \`date\${+value}\`;
    const fields = Object.entries(value as object).map(([field, inner]) => field + ${name}(inner));
    return \`\${Object.prototype.toString.call(value)}(\${fields.join()})\`;
  }`,
);

const referenceText = helper(
  "referenceText",
  (name) => code`
  /** Text by which deeply equal objects sort alike. A function is equal only to itself. */
  function ${name}(whole: unknown): string {
    const seen = new Set<unknown>();
    const textOf = (value: unknown): string => {
      if (Object(value) !== value || value instanceof Date) return ${valueText}(value);
      if (seen.size === seen.add(value).size) return "";
      const inside = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value as object);
      const fields = inside.map(([field, inner]) => textOf(field) + textOf(inner)).sort();
      return \`\${Object.prototype.toString.call(value)}\${value instanceof RegExp || value instanceof Error ? String(value) : ""}(\${fields.join()})\`;
    };
    const text = textOf(whole);
    return text + [...seen].map((object) => (typeof object === "function" ? ${objectId}(object) : "")).join();
  }`,
);

const Contents = setup(
  "Contents",
  (name) => code`
  /** Gets its one property at the first look, since defining a getter is slow. */
  class ${name} {
    readonly #container: object;
    readonly #list: (container: object) => unknown[];

    constructor(container: object, list: (container: object) => unknown[]) {
      this.#container = container;
      this.#list = list;
    }

    /** It is frozen, so that a tool that looks for mutations does not take each new list for one. */
    revealed(): this {
      if ("items" in this) return this;
      const get = () => this.#list(this.#container);
      return Object.freeze(Object.defineProperty(this, "items", { get, enumerable: true }));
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
    isExtensible: (contents) => Reflect.isExtensible(contents.revealed()),
    preventExtensions: (contents) => Reflect.preventExtensions(contents.revealed()),
  };`,
);

const Traits = setup(
  "Traits",
  (name) => code`
  interface ${name} {
    /** The items are keys with values. */
    pairs?: boolean;
    /** What sorts the items when two containers are compared, unless their order counts. */
    textOf?: (item: unknown) => string;
    /** The method that lists them for that, if the iterator does not. */
    lister?: string;
    /** Tells Jest and vitest, which compare iterables in order, not to. */
    mark?: "SET" | "KEYED";
  }`,
);

const containerBase = helper(
  "containerBase",
  (name) => code`
  /**
   * Lets \`console.log\` show the contents and deep equality compare them. Its
   * proxy also makes \`structuredClone\` throw, and not drop them.
   */
  function ${name}(tag: string, { pairs, textOf, lister, mark }: ${Traits}): ${ContainerBase} {
    /** A member of the generated class, whatever a subclass has made of it. */
    const own = (container: object, key?: string): unknown => {
      let prototype = container;
      while (Object.getPrototypeOf(prototype) !== Base.prototype) prototype = Object.getPrototypeOf(prototype) as object;
      const member: unknown = Reflect.get(prototype, key ?? Symbol.iterator, container);
      return typeof member === "function" ? member.call(container) : member;
    };
    const list = (container: object): unknown[] => {
      const items = [...(own(container, lister) as Iterable<unknown[]>)];
      if (!textOf) return items;
      return items
        .map((item) => [textOf(item), item] as const)
        .sort(([left], [right]) => Number(left > right) - Number(left < right))
        .map(([, item]) => item);
    };
    class Base {
      readonly ${CONTENTS} = new Proxy(new ${Contents}(this, list), ${revealing});

      [Symbol.for("nodejs.util.inspect.custom")](depth: number | null, options: { maxArrayLength?: number; inspect?: typeof String } = {}, inspect: (value: unknown, options: object) => string = options.inspect ?? String): string {
        const deeper = { ...options, depth: (depth ?? Infinity) - 1 };
        const length = own(this, "length");
        const size = Number(length ?? own(this, "size"));
        const items: string[] = [];
        for (const item of own(this) as Iterable<unknown[]>) {
          if (deeper.depth < -1 || items.length === options.maxArrayLength) break;
          const parts = pairs ? item : [item];
          items.push(parts.map((part) => inspect(part, deeper)).join(" => "));
        }
        if (items.length < size) items.push(\`... \${size - items.length} more\`);
        const gap = String(items).length > 60 ? "\n" : " ";
        const body = size === 0 ? "" : (gap + items.join(\`,\${gap}\`)).replace(/\n/g, "\n  ") + gap;
        return \`\${String(Reflect.get(this, Symbol.toStringTag)).replace(/ container$/, "")}(\${size}) \${length === undefined ? \`{\${body}}\` : \`[\${body}]\`}\`;
      }
    }
    // The tag is writable because lodash compares only what it can take the tag off.
        Object.defineProperty(Base.prototype, Symbol.toStringTag, { value: tag, writable: true });
    // Immutable.js would believe the mark, so it shows only once the matchers have loaded.
    const get = () => Symbol.for("$$jest-matchers-object") in globalThis || undefined;
    if (mark) Object.defineProperty(Base.prototype, \`@@__IMMUTABLE_\${mark}__@@\`, { get });
    return Base as unknown as ${ContainerBase};
  }`,
);

const remoteBase = helper(
  "remoteBase",
  (name) => code`
  /** Makes deep equality and \`structuredClone\` throw, since neither can wait for the contents. */
  function ${name}(tag: string): ${ContainerBase} {
    const refuse = (): never => {
      throw new TypeError(\`\${tag} is in Redis, and cannot be compared or copied as an object: read its entries first\`);
    };
    class Base {
      readonly ${CONTENTS} = new Proxy({}, { ownKeys: refuse, get: (target, key): unknown => (key === "toJSON" ? () => undefined : Reflect.get(target, key)) });

      [Symbol.for("nodejs.util.inspect.custom")](): string {
        return \`\${tag} {}\`;
      }
    }
    Object.defineProperty(Base.prototype, Symbol.toStringTag, { value: tag, writable: true });
    return Base as unknown as ${ContainerBase};
  }`,
);

const withoutIndexes = helper(
  "withoutIndexes",
  (name) => code`
  /**
   * Stops code that sees \`length\` and expects indexes, and would read nothing
   * but undefined. Only a property that no class has gets as far as the proxy.
   */
  function ${name}(Base: ${ContainerBase}): ${ContainerBase} {
    const checked = (key: string | symbol): string | symbol => {
      if (typeof key === "symbol" || !/^\d+$/.test(key)) return key;
      throw new TypeError("A monocon array has no [index]: use get(index), set(index, value), data or toArray()");
    };
    const guard: ProxyHandler<object> = {
      has: (target, key) => checked(key) in target,
      get: (target, key, array): unknown => Reflect.get(target, checked(key), array),
      set: (target, key, value, array) => Reflect.set(target, checked(key), value, array),
    };
    Object.setPrototypeOf(Base.prototype, new Proxy({}, guard));
    return Base;
  }`,
);

function traitsOf(plan: ContainerPlan): Code {
  const text = findTypeIn(plan, isReference) ? referenceText : valueText;
  const textOf = code`textOf: ${text}`;
  switch (plan.kind) {
    case "array":
    case "interner":
      return nothing;
    case "multiset":
      return code`lister: "counts", ${textOf}`;
    case "multimap":
      return code`pairs: true, textOf: (pair) => ${text}((pair as unknown[])[0])`;
    default:
      // With a mark they ask `has`, which may overlook a difference, and `get`, which a cache counts as a use.
      return join([
        plan.kind === "map" && code`pairs: true`,
        !plan.evict && [textOf],
        !plan.evict &&
          isExact(plan.key) &&
          code`mark: ${literal(plan.kind === "map" ? "KEYED" : "SET")}`,
      ]);
  }
}

/** Tools tell the platform's own objects by these tags, some of them in any letter case. */
const PLATFORM_TAGS =
  /^(arguments|(shared)?arraybuffer|(big)?(u?int|float)\d+(clamped)?array|array|(async)?(generator)?function|(async)?generator|bigint|blob|boolean|dataview|date|domexception|error|file|filelist|formdata|global|headers|iterator|json|math|module|null|number|object|process|promise|proxy|readablestream|regexp|request|response|string|symbol|undefined|url|urlsearchparams|(weak)?(map|set)|weakref|window|html\w*element)$/i;

/** What the class of `plan` extends. */
export function baseOf(plan: ContainerPlan): Code {
  const tag = literal(PLATFORM_TAGS.test(plan.name) ? `${plan.name} container` : plan.name);
  const made =
    plan.storage === "redis"
      ? code`${remoteBase}(${tag})`
      : code`${containerBase}(${tag}, { ${traitsOf(plan)} })`;
  return baseClass(
    `${titleOf(plan.name)}Base`,
    (name) =>
      code`const ${name}: ${ContainerBase} = /* @__PURE__ */ ${plan.kind === "array" ? code`${withoutIndexes}(/* @__PURE__ */ ${made})` : made};`,
  );
}
