import { ts } from "ts-morph";

// Below ES2022, compilers turn a private name into a WeakMap and a field into a call of a helper. For
// `target: es2020` the printer does that itself, with plain properties that the constructor sets.

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const plainName = (name: ts.Node): string => name.getText().replace(/^#/, "$");

/** A declared field needs its type written out. */
function typeOf({ name, type, initializer }: ts.PropertyDeclaration): string {
  if (type) return type.getText();
  if (initializer && ts.isNewExpression(initializer)) {
    const types = initializer.typeArguments?.map((each) => each.getText()).join(", ");
    return initializer.expression.getText() + (types ? `<${types}>` : "");
  }
  const text = initializer?.getText() ?? "";
  if (/^(-?\d+|true|false)$/.test(text)) return /\d/.test(text) ? "number" : "boolean";
  throw new Error(`The template gives the field ${name.getText()} no type.`);
}

function lowerClass(node: ts.ClassLikeDeclaration, textOf: (node: ts.Node) => string): Edit[] {
  const replace = (old: ts.Node, text: string): Edit => ({
    start: old.getStart(),
    end: old.end,
    text,
  });
  const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
  const isPrivate = ({ name }: ts.ClassElement): boolean =>
    name !== undefined && ts.isPrivateIdentifier(name);
  // Hiding a property costs about 260 ns, which is too much for an iterator or a cursor.
  const hides = !node.members.some(({ name }) => name?.getText() === "next");
  const fields = node.members.filter(ts.isPropertyDeclaration);
  const assignments = fields.flatMap((field) => {
    const [name, value] = [plainName(field.name), field.initializer && textOf(field.initializer)];
    if (hides && isPrivate(field))
      return `Object.defineProperty(this, "${name}", { value: ${value}, writable: true });`;
    return value === undefined
      ? []
      : `this${name.startsWith('"') ? `[${name}]` : `.${name}`} = ${value};`;
  });
  const edits = [
    ...fields.map((field) => {
      const modifiers = [
        isPrivate(field) ? "private" : [],
        field.modifiers?.map((each) => each.getText()) ?? [],
      ].flat();
      return replace(
        field,
        `declare ${[...modifiers, plainName(field.name)].join(" ")}: ${typeOf(field)};`,
      );
    }),
    ...node.members
      .filter((each) => isPrivate(each) && !ts.isPropertyDeclaration(each))
      .map((each) => insert(each.getStart(), "private ")),
  ];
  if (assignments.length === 0) return edits;
  const body = node.members.find(ts.isConstructorDeclaration)?.body;
  const isDerived = node.heritageClauses !== undefined;
  const text = assignments.join("\n");
  if (!body)
    return [
      ...edits,
      insert(
        fields.at(-1)?.end ?? 0,
        `\n\nconstructor() {\n${isDerived ? "super();\n" : ""}${text}\n}`,
      ),
    ];
  return [
    ...edits,
    insert((isDerived ? body.statements[0]?.end : undefined) ?? body.getStart() + 1, `\n${text}`),
  ];
}

/** A top-level statement, with no private name and no field that is more than a declaration. */
export function lowerToEs2020(statement: string): string {
  if (!statement.includes("class")) return statement;
  const source = ts.createSourceFile("module.ts", statement, ts.ScriptTarget.Latest, true);
  const editsIn = (node: ts.Node): Edit[] => {
    if (ts.isPrivateIdentifier(node)) {
      const text = ts.isBinaryExpression(node.parent) ? `"${plainName(node)}"` : plainName(node);
      return [{ start: node.getStart(), end: node.end, text }];
    }
    const edits = ts.isClassLike(node) ? lowerClass(node, (inner) => edited(inner)) : [];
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
