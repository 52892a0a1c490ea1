import { code, type Code } from "../code/code.ts";
import {
  baseClass,
  type Members,
  type Parameters,
  runtime,
  supportClass,
} from "../code/declarations.ts";

const PlatformIterator = runtime("walks/iterators", "PlatformIterator");

export const iteratorOf = (item: Code): Code => code`${PlatformIterator}<${item}>`;

const platformIterator = runtime("walks/iterators", "platformIterator");

const BaseIterator = baseClass(
  "BaseIterator",
  (name) => code`const ${name} = /* @__PURE__ */ ${platformIterator}();`,
);

const Step = runtime("walks/iterators", "Step");

export interface IteratorSpec {
  readonly docs?: string;
  readonly item: Code;
  readonly typeParameters: readonly string[];
  readonly fields: Members;
  readonly parameters: Parameters;
  readonly initialize: Code;
  /** Statements that move on and declare `done`. */
  readonly step: Code;
  readonly value: Code;
}

export const iteratorClass = (hint: string, spec: IteratorSpec): Code =>
  supportClass(hint, () => ({
    docs: spec.docs,
    role: "light",
    typeParameters: spec.typeParameters,
    extends: code`${BaseIterator}<${spec.item}>`,
    members: [
      spec.fields,
      {
        name: "constructor",
        parameters: spec.parameters,
        body: code`super(); ${spec.initialize}`,
      },
      {
        name: "next",
        is: ["override"],
        returns: code`${Step}<${spec.item}>`,
        body: code`
          ${spec.step}
          const value: unknown = done ? undefined : ${spec.value};
          return { done, value } as ${Step}<${spec.item}>;`,
      },
    ],
  }));
