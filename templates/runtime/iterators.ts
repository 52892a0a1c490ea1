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

export interface IteratorParts {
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

export const iteratorClass = (hint: string, parts: IteratorParts): Code =>
  supportClass(hint, () => ({
    docs: parts.docs,
    typeParameters: parts.typeParameters,
    extends: code`${BaseIterator}<${parts.item}>`,
    members: [
      parts.fields,
      {
        name: "constructor",
        parameters: parts.parameters,
        body: code`super(); ${parts.initialize}`,
      },
      {
        name: "next",
        is: ["override"],
        returns: code`IteratorResult<${parts.item}, undefined>`,
        body: code`
          ${parts.step}
          return ${iteratorResult}<${parts.item}>(done, done ? undefined : ${parts.value});`,
      },
    ],
  }));
