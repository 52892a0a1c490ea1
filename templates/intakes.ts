import { type Code, code, join, nothing, nth } from "./code/code.ts";
import { helper } from "./code/declarations.ts";
import { identifier } from "./code/text.ts";
import { counted, partsOf } from "./parts.ts";
import type { Intake, Parts, Shape } from "./shape.ts";

// A container checks each type in one function, which its methods call.

type Source = Pick<Intake, "variable" | "subject" | "to">;

/** The variables that a check declares, beyond the one that it is given. */
function declaredBy(shape: Shape, { variable, to }: Source): Code[] {
  if (shape.parts.length === 1 && nth(shape.parts).suffix === "") return [];
  const parts = partsOf(shape, variable);
  return to === "probe" ? counted(shape, parts) : parts;
}

const parameter = (shape: Shape, { variable, to }: Source): Code =>
  code`${identifier(variable)}: ${to === "probe" ? shape.lookupType : shape.inputType}`;

/** A check whose misfits throw. */
export interface Check {
  /** Checks the intake's variable, and declares its parts. */
  readonly take: Code;
  /** Checks another variable, and gives the statement with the parts. */
  takeFrom(variable: string): { statement: Code; parts: Parts };
}

export function throwingCheck(shape: Shape, source: Source, title: string): Check {
  const body = shape.take(source);
  const declared = declaredBy(shape, source);
  const result = declared.length > 1 ? code`{ ${join(declared)} }` : declared[0];
  const fn = helper(
    `${source.to === "probe" ? "probe" : result ? "take" : "check"}${title}`,
    (name) => code`
    const ${name} = (${parameter(shape, source)})${!result && code`: void`} => {
      ${body}
      ${result && code`return ${result};`}
    };`,
  );
  const call = (variable: string, target: Code | undefined): Code =>
    body === nothing
      ? nothing
      : code`${target && code`const ${target} = `}${fn}(${identifier(variable)});`;
  return {
    take: call(source.variable, result),
    takeFrom(variable) {
      const own = identifier(`${variable}Parts`);
      const parts = partsOf(shape, source.variable).map((part) =>
        !result ? identifier(variable) : declared.length > 1 ? code`${own}.${part}` : own,
      );
      return { statement: call(variable, result && own), parts };
    },
  };
}

/** Checks what a lookup was given, and declares the parts that count. A misfit runs `absent`. */
export function answeringCheck(
  shape: Shape,
  variable: string,
  title: string,
): (absent: Code) => Code {
  const source = { variable, subject: "", to: "probe" } as const;
  const declared = declaredBy(shape, source);
  const isPlain = declared.length === 0;
  const body = shape.take({
    ...source,
    otherwise: isPlain ? code`return false;` : code`return undefined;`,
  });
  const fn = helper(
    `${isPlain ? "fits" : "read"}${title}`,
    (name) => code`
    const ${name} = (${parameter(shape, source)}) => {
      ${body}
      return ${isPlain ? code`true` : code`{ ${join(declared)} }`};
    };`,
  );
  const call = code`${fn}(${identifier(variable)})`;
  if (body === nothing) return () => nothing;
  return (absent) =>
    isPlain
      ? code`if (!${call}) ${absent}`
      : code`
        const sought = ${call};
        if (sought === undefined) ${absent}
        const { ${join(declared)} } = sought;`;
}
