import { ts } from "ts-morph";
import { nameAllocator } from "../../templates/code/text.ts";

// Below ES2022, compilers turn a private name into a WeakMap and a field into a call of a helper. For
// `target: es2020` the printer does that itself, with plain properties that the constructor sets.

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A private name becomes a string, which no field of a subclass is likely to have. */
const keyOf = (name: ts.Node): string =>
  ts.isPrivateIdentifier(name) ? `"${name.text}"` : name.getText();

/** Names what the lowering adds to a module, and keeps the statements that must come first. */
interface Additions {
  claim(hint: string): string;
  /** The class that is extended in place of none. */
  plainBase(): string;
  readonly before: string[];
  readonly lightClasses: ReadonlySet<string>;
}

function typeOf({ name, type }: ts.PropertyDeclaration): string {
  if (!type) throw new Error(`The field ${name.getText()} has no type to declare it with.`);
  return type.getText();
}

/**
 * Babel refuses a `declare` field, and any other may be defined. So a class inherits the types of its
 * fields from one that is only declared, and which at run time is its real base.
 */
function typedBase(
  node: ts.ClassLikeDeclaration,
  fields: readonly ts.PropertyDeclaration[],
  additions: Additions,
): string {
  const base = node.heritageClauses?.[0]?.types[0];
  const own = node.name?.text ?? "";
  const declared = additions.claim(`${own}Fields`);
  const words = [base?.getText() ?? "", ...fields.map(typeOf)]
    .join(" ")
    .split(/[^\p{ID_Continue}$]+/u);
  const parameters = node.typeParameters?.filter(({ name }) => words.includes(name.text)) ?? [];
  const listed = (pick: (parameter: ts.TypeParameterDeclaration) => ts.Node): string =>
    parameters.length > 0 ? `<${parameters.map((each) => pick(each).getText()).join(", ")}>` : "";
  const types = fields.map((field) => {
    const isHidden =
      ts.isPrivateIdentifier(field.name) ||
      field.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ProtectedKeyword);
    return `${isHidden ? "protected " : ""}${keyOf(field.name)}: ${typeOf(field)};`;
  });
  const real = base?.expression.getText() ?? additions.plainBase();
  const type = `new ${listed((each) => each)}(...values: unknown[]) => ${declared}${listed(({ name }) => name)}`;
  const ancestry = base ? `extends ${base.getText()} ` : "";
  additions.before.push(
    `declare class ${declared}${listed((each) => each)} ${ancestry}{\n${types.join("\n")}\n}`,
  );
  // A function may run before any constant exists, and an exported class may extend only a name.
  if (!ts.isSourceFile(node.parent))
    return `extends (${real} as unknown as ${type})${listed(({ name }) => name)}`;
  const value = additions.claim(`${own}WithFields`);
  additions.before.push(`const ${value}: ${type} = ${real} as never;`);
  return `extends ${value}${listed(({ name }) => name)}`;
}

function lowerClass(
  node: ts.ClassLikeDeclaration,
  textOf: (node: ts.Node) => string,
  additions: Additions,
): Edit[] {
  const replace = (old: ts.Node, text: string, start = old.getStart()): Edit => ({
    start,
    end: old.end,
    text,
  });
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const isPrivate = ({ name }: ts.ClassElement): boolean =>
    name !== undefined && ts.isPrivateIdentifier(name);
  const fields = node.members.filter(ts.isPropertyDeclaration);
  const edits = node.members
    .filter((each) => isPrivate(each) && !ts.isPropertyDeclaration(each))
    .flatMap((each) => [
      insert(each.getStart(), "private "),
      // Linters then let it be passed on by itself.
      ...(ts.isMethodDeclaration(each) &&
      ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Static
        ? [insert(each.parameters.pos, "this: void, ")]
        : []),
    ]);
  if (fields.length === 0) return edits;

  // Hiding a property costs about 260 ns, which is too much for an iterator or a cursor.
  const hides = !additions.lightClasses.has(node.name?.text ?? "");
  const assignments = fields.flatMap((field) => {
    const [key, value] = [keyOf(field.name), field.initializer && textOf(field.initializer)];
    if (hides && isPrivate(field))
      return `Object.defineProperty(this, ${key}, { value: ${value}, writable: true });`;
    return value === undefined
      ? []
      : `this${key.startsWith('"') ? `[${key}]` : `.${key}`} = ${value};`;
  });
  const heritage = node.heritageClauses?.[0];
  const base = typedBase(node, fields, additions);
  const body = node.members.find(isImplementedConstructor)?.body;
  const callOfBase = heritage && body?.statements[0];
  const start = [...(callOfBase ? [] : ["super();"]), ...assignments].join("\n");
  return [
    ...edits,
    heritage ? replace(heritage, base) : insert(node.members.pos - 1, ` ${base} `),
    ...fields.map((field) => replace(field, "", field.getFullStart())),
    body
      ? insert(callOfBase?.end ?? body.getStart() + 1, `\n${start}`)
      : insert(node.members.pos, `\nconstructor() {\n${start}\n}\n`),
  ];
}

const isImplementedConstructor = (member: ts.Node): member is ts.ConstructorDeclaration =>
  ts.isConstructorDeclaration(member) && member.body !== undefined;

function lowerStatement(statement: string, additions: Additions): string {
  if (!statement.includes("class")) return statement;
  const source = ts.createSourceFile("module.ts", statement, ts.ScriptTarget.Latest, true);
  const editsIn = (node: ts.Node): Edit[] => {
    if (ts.isPrivateIdentifier(node)) {
      const { parent } = node;
      return ts.isPropertyAccessExpression(parent)
        ? [{ start: parent.expression.end, end: node.end, text: `[${keyOf(node)}]` }]
        : [{ start: node.getStart(), end: node.end, text: keyOf(node) }];
    }
    const edits = ts.isClassLike(node) ? lowerClass(node, (inner) => edited(inner), additions) : [];
    ts.forEachChild(
      node,
      (child) => void (ts.isPropertyDeclaration(child) || edits.push(...editsIn(child))),
    );
    return edits;
  };
  const edited = (node: ts.Node, start = node.getStart()): string => {
    let [text, at] = ["", start];
    for (const edit of editsIn(node).sort(
      (left, right) => left.start - right.start || left.end - right.end,
    )) {
      text += statement.slice(at, edit.start) + edit.text;
      at = edit.end;
    }
    return text + statement.slice(at, node.end);
  };
  return edited(source, 0);
}

/** The top-level statements of a module, with no private name and no field. Every field must have a type. */
export function lowerToEs2020(
  statements: readonly string[],
  lightClasses: ReadonlySet<string>,
): string[] {
  const claim = nameAllocator(statements.flatMap((statement) => statement.match(/[\w$]+/g) ?? []));
  const before: string[] = [];
  let plainBase: string | undefined;
  const additions: Additions = {
    claim,
    before,
    lightClasses,
    plainBase() {
      if (plainBase === undefined)
        before.push(`function ${(plainBase = claim("NoBase"))}(): void {}`);
      return plainBase;
    },
  };
  return statements.flatMap((statement) => {
    const lowered = lowerStatement(statement, additions);
    return [...before.splice(0), lowered];
  });
}
