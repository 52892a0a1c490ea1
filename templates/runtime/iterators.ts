import { code, type Code } from "../code/code.ts";
import { type Members, type Parameters, setup, supportClass } from "../code/declarations.ts";

const PlatformIterator = setup(
  "PlatformIterator",
  (name) => code`
  /** What this platform's collections return, with iterator helpers where it has them. */
  type ${name}<T> = ReturnType<Set<T>["values"]>;`,
);

export const iteratorOf = (item: Code): Code => code`${PlatformIterator}<${item}>`;

const BaseIterator = setup(
  "BaseIterator",
  (name) => code`
  const ${name} = /* @__PURE__ */ (() => {
    function Base(): void {}
    Base.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
    return Base as unknown as new <T>() => ${PlatformIterator}<T>;
  })();`,
);

export interface IteratorParts {
  readonly docs: string;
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
          // With a single object literal, the optimizer need not allocate it.
          return { done, value: done ? undefined : ${parts.value} } as IteratorResult<${parts.item}, undefined>;`,
      },
    ],
  }));
