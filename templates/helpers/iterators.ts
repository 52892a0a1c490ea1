import { code, type Code } from "../code/code.ts";
import {
  baseClass,
  type Members,
  type Parameters,
  runtime,
  supportClass,
} from "../code/declarations.ts";

const PlatformIterator = runtime("iterators", "PlatformIterator");

export const iteratorOf = (item: Code): Code => code`${PlatformIterator}<${item}>`;

const platformIterator = runtime("iterators", "platformIterator");

const BaseIterator = baseClass(
  "BaseIterator",
  (name) => code`const ${name} = /* @__PURE__ */ ${platformIterator}();`,
);

const iteratorResult = runtime("iterators", "iteratorResult");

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
