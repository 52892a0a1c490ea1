import {
  type ClassDeclarationStructure,
  type JSDocStructure,
  type OptionalKind,
  type ParameterDeclarationStructure,
  Scope,
  StructureKind,
} from "ts-morph";
import type { Code } from "../../templates/code/code.ts";
import type {
  ClassDefinition,
  Field,
  Method,
  Signature,
} from "../../templates/code/declarations.ts";
import { flatten } from "../../templates/code/members.ts";
import { docLines } from "../../templates/code/text.ts";

export interface Rendering {
  readonly render: (code: Code) => string;
  readonly typesEveryField: boolean;
}

export const printedType = (
  { type, isTypeObvious }: Field,
  typesEveryField: boolean,
): Code | undefined => (isTypeObvious && !typesEveryField ? undefined : type);

export const docsOf = (text: string | undefined): OptionalKind<JSDocStructure>[] =>
  text === undefined ? [] : [{ description: docLines(text).join("\n") }];

function parameter(written: string, type: string): OptionalKind<ParameterDeclarationStructure> {
  const [, dots, name = written, question, initializer] =
    /^(\.\.\.)?([\w$]+)(\?)?(?: = (.*))?$/.exec(written) ?? [];
  return {
    name,
    type,
    isRestParameter: dots !== undefined,
    hasQuestionToken: question !== undefined,
    initializer,
  };
}

export function classStructure(
  name: string,
  definition: ClassDefinition,
  isExported: boolean,
  { render, typesEveryField }: Rendering,
): ClassDeclarationStructure {
  const members = flatten(definition.members);
  const methods = members.filter((member): member is Method => "body" in member);
  const fields = members.filter((member): member is Field => !("body" in member));
  const rendered = (code: Code | undefined): string | undefined => code && render(code);
  const signature = ({ docs, typeParameters = [], parameters = {}, returns }: Signature) => ({
    docs: docsOf(docs),
    typeParameters: [...typeParameters],
    parameters: Object.entries(parameters).map(([written, type]) =>
      parameter(written, render(type)),
    ),
    returnType: rendered(returns),
  });
  const method = (member: Method) => ({
    ...signature(member),
    name: member.name,
    scope: member.is?.includes("private") ? Scope.Private : undefined,
    isStatic: member.is?.includes("static"),
    isAsync: member.is?.includes("async"),
    isGenerator: member.is?.includes("generator"),
    hasOverrideKeyword: member.is?.includes("override"),
    overloads: member.overloads?.map(signature),
    statements: render(member.body),
  });
  const role = ({ name: memberName, is = [] }: Method): string =>
    memberName === "constructor"
      ? memberName
      : (is.find((flag) => flag === "get" || flag === "set") ?? "method");
  const withRole = (wanted: string) =>
    methods.filter((member) => role(member) === wanted).map(method);
  return {
    kind: StructureKind.Class,
    name,
    isExported,
    docs: docsOf(definition.docs),
    typeParameters: definition.typeParameters?.map((parameter) => ({
      name: parameter,
      default: "unknown",
    })),
    extends: rendered(definition.extends),
    properties: fields.map((field) => ({
      docs: docsOf(field.docs),
      name: field.name,
      scope: field.is?.includes("protected") ? Scope.Protected : undefined,
      isStatic: field.is?.includes("static"),
      isReadonly: field.is?.includes("readonly"),
      type: rendered(printedType(field, typesEveryField)),
      initializer: rendered(field.initial),
    })),
    ctors: withRole("constructor"),
    getAccessors: withRole("get"),
    setAccessors: withRole("set"),
    methods: withRole("method"),
  };
}
