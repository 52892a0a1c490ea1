import { code, type Code } from "../code/code.ts";
import {
  baseClass,
  helper,
  type Members,
  type Parameters,
  setup,
  supportClass,
} from "../code/declarations.ts";

const PlatformIterator = setup(
  "PlatformIterator",
  (name) => code`
  /** What native collections return, with iterator helpers where there are any. */
  type ${name}<T> = ReturnType<Set<T>["values"]>;`,
);

export const iteratorOf = (item: Code): Code => code`${PlatformIterator}<${item}>`;

const platformIterator = helper(
  "platformIterator",
  (name) => code`
  function ${name}(): new <T>() => ${PlatformIterator}<T> {
    function Base(): void {}
    Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
    return Base as unknown as new <T>() => ${PlatformIterator}<T>;
  }`,
);

const BaseIterator = baseClass(
  "BaseIterator",
  (name) => code`const ${name} = /* @__PURE__ */ ${platformIterator}();`,
);

const iteratorResult = helper(
  "iteratorResult",
  (name) => code`
  /** With a single object literal for both cases, the optimizer need not allocate it. */
  const ${name} = <T,>(done: boolean, value: T | undefined): IteratorResult<T, undefined> => ({ done, value }) as IteratorResult<T, undefined>;`,
);

export interface IteratorSpec {
  readonly docs: string;
  readonly typeParameters?: readonly string[];
  readonly item: Code;
  readonly fields: Members;
  readonly parameters: Parameters;
  readonly initialize: Code;
  /** Statements that move on and declare `done`. */
  readonly step: Code;
  readonly value: Code;
}

export const iteratorClass = (hint: string, context: IteratorSpec): Code =>
  supportClass(hint, () => ({
    docs: context.docs,
    typeParameters: context.typeParameters,
    extends: code`${BaseIterator}<${context.item}>`,
    members: [
      context.fields,
      {
        name: "constructor",
        parameters: context.parameters,
        body: code`super(); ${context.initialize}`,
      },
      {
        name: "next",
        is: ["override"],
        returns: code`IteratorResult<${context.item}, undefined>`,
        body: code`
          ${context.step}
          return ${iteratorResult}<${context.item}>(done, done ? undefined : ${context.value});`,
      },
    ],
  }));
