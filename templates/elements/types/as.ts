import { code, type Code } from "../../code/code.ts";
import { helper, runtime, userType } from "../../code/declarations.ts";
import { pascalCase } from "../../code/text.ts";
import { findType, isReference } from "../../plan/queries.ts";
import type { TypePlan } from "../../plan/index.ts";
import type { BareShape } from "../../shape/index.ts";

const Fits = runtime("api/typing", "Fits");
const Lacking = runtime("api/typing", "Lacking");

/** What must hold for the schema's values to be the user's too. */
function converse(type: TypePlan, own: Code, plain: Code, input: Code): Code | undefined {
  if (type.kind === "enum") return code`${Fits}<\`\${${plain}}\`, \`\${${own}}\`>`;
  // `Lacking` would take the fields of a reference for lost, and never end on JSON. The generator checks those too.
  if (findType(type, (inner) => inner.kind === "json" || isReference(inner))) return undefined;
  return (
    findType(type, ({ kind }) => kind === "struct") &&
    code`${Fits}<${Lacking}<${own}, ${input}>, never>`
  );
}

/** As much of the user's type as the compiler can hold against the schema. */
function checkedPartOf(type: TypePlan, own: Code): Code {
  const known = findType(type, ({ kind }) => kind === "json")
    ? code`${runtime("api/typing", "Known")}<${own}, ${runtime("values/json", "JsonInput")}<undefined>>`
    : own;
  return type.as?.isSchema ? code`${runtime("api/typing", "IfStrict")}<${known}>` : known;
}

/** Values come out as the user's own type. `input` is the schema's type as an argument. */
export function withOwnType(shape: BareShape, type: TypePlan, input: Code): BareShape {
  if (!type.as) return shape;
  const own = userType(type.as);
  const fitsBack = converse(type, own, shape.type, input);
  const fits = code`${Fits}<${checkedPartOf(type, own)}, ${input}>${fitsBack && code` & ${fitsBack}`}`;
  const claim = helper(
    `as${pascalCase(type.as.name)}`,
    (name) => code`
    /** If this does not compile, the imported type does not fit the schema. */
    const ${name} = (value: ${fits}): ${own} => value as ${own};`,
  );
  const plain = helper(
    `plain${pascalCase(type.as.name)}`,
    (name) => code`const ${name} = (value: unknown): ${shape.type} => value as ${shape.type};`,
  );
  const { assign } = shape;
  const isWhole = shape.probeType === shape.type;
  return {
    ...shape,
    type: own,
    fits: undefined,
    fitsInPlace: undefined,
    feedValue: undefined,
    probeType: isWhole ? own : shape.probeType,
    split: (value) => shape.split(shape.primitive ? value : code`${plain}(${value})`),
    build: (parts, purpose) =>
      purpose === "probe" && !isWhole
        ? shape.build(parts, purpose)
        : code`${claim}(${shape.build(parts, purpose)})`,
    assign: assign && ((parts, target) => assign(parts, code`${plain}(${target})`)),
    decode: (decoder) => code`${claim}(${shape.decode(decoder)})`,
  };
}
