import ts from "typescript";

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name?.text;

function returnsItsArgument(statement) {
  const fn = statement.declarationList?.declarations[0].initializer ?? statement;
  if (!ts.isFunctionLike(fn) || !fn.body) return false;
  const [first] = fn.body.statements ?? [];
  let result = first && ts.isReturnStatement(first) ? first.expression : fn.body;
  while (result && (ts.isAsExpression(result) || ts.isParenthesizedExpression(result)))
    result = result.expression;
  return (
    result && ts.isIdentifier(result) && fn.parameters.some(({ name }) => name.text === result.text)
  );
}

/** What a careful engineer would not have written in this module. */
export function faultsOf(source) {
  const { statements } = ts.createSourceFile("module.ts", source, ts.ScriptTarget.Latest, true);
  const names = statements.map(nameOf).filter(Boolean);
  // A class that calls a container's own function is fast only as long as no other container shares it.
  const bodies = statements
    .filter((each) => !each.getText().includes("this.#read = read"))
    .filter((each) => ts.isClassDeclaration(each) && !each.modifiers)
    .map((each) => each.getText().replaceAll(nameOf(each), ""));
  return [
    ...names
      .filter((name) => /[a-z][2-9]$/.test(name) && names.includes(name.slice(0, -1)))
      .map((name) => `${name} has a counter`),
    ...statements.filter(returnsItsArgument).map((each) => `${nameOf(each)} returns its argument`),
    ...bodies
      .filter((body, at) => bodies.indexOf(body) < at)
      .map((body) => `printed twice: ${body}`),
    ...(source.match(/\w*OrBlank(OrBlank|\d)|Iterator<[^>]*never/g) ?? []),
  ];
}
