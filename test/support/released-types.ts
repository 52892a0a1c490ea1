import ts from "typescript";

const has = (node, kind) => node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;
const isPublic = (member) =>
  !member.name?.getText().startsWith("#") &&
  !has(member, ts.SyntaxKind.PrivateKeyword) &&
  !has(member, ts.SyntaxKind.ProtectedKeyword);

/** Statements that compile only if `member` of today's class still serves what its old declaration did. */
function claimsAbout(owner, member, { isLast, keepsParameters }) {
  const className = owner.name.text;
  const generics = owner.typeParameters?.map(({ name }) => name.text) ?? [];
  const self = generics.length > 0 ? `${className}<${generics}>` : className;
  const text = (node) => node.getText().replace(/\bthis\b/g, self);
  const name = member.name?.getText() ?? "";
  const holder = has(member, ts.SyntaxKind.StaticKeyword) ? className : "own";
  const access = name.startsWith("[") ? holder + name : `${holder}.${name}`;
  const parameters = member.parameters?.filter((each) => each.name.getText() !== "this") ?? [];
  const list = `Parameters<(${parameters.map(text)}) => void>`;
  const variables = [...generics, ...(member.typeParameters?.map(text) ?? [])];
  const claim = (about, given, returns, body) =>
    `void (${variables.length > 0 ? `<${variables},>` : ""}(own: ${self}, args: ${given}): ${returns} => { void [own, args]; ${body} }); // ${className}.${name}: ${about}`.replace(
      /\n/g,
      " ",
    );
  const returns = member.type ? text(member.type) : ts.isSetAccessor(member) ? "void" : self;
  if (ts.isSetAccessor(member)) return [claim("a write", list, returns, `${access} = args[0];`)];
  if (ts.isGetAccessor(member) || ts.isPropertyDeclaration(member))
    return [claim("a read", "[]", returns, `return ${access};`)];
  const isConstructor = ts.isConstructorDeclaration(member);
  const call = isConstructor ? `new ${self}` : access;
  const direct = claim("a call", list, returns, `return ${call}(...args);`);
  // Neither `Parameters` nor `call` keeps a method's own type parameters.
  if (!isLast || member.typeParameters) return [direct];
  const read = isConstructor
    ? `ConstructorParameters<typeof ${self}>`
    : `Parameters<${name.startsWith("[") ? `${self}[typeof ${name.slice(1)}` : `typeof ${access}`}>`;
  return [
    direct,
    claim("Parameters takes", list, read, "return args;"),
    keepsParameters ? claim("Parameters gives", read, list, "return args;") : [],
    isConstructor ? [] : claim("call", list, returns, `return ${access}.call(${holder}, ...args);`),
  ].flat();
}

/**
 * A module that compiles only if `./today.js` serves every program that the `declarations` of a release did.
 * `isSuperseded` tells for a member whether another release decides what `Parameters` and `call` see.
 */
export function claimsOf(declarations, { containers }, { isSuperseded, keepsParameters }) {
  const source = ts.createSourceFile("old.ts", declarations, ts.ScriptTarget.Latest, true);
  const isContainer = (name) =>
    name in containers || containers[name.replace(/(Table|Set)$/, "")]?.entries !== undefined;
  const classes = source.statements
    .filter(ts.isClassDeclaration)
    .filter(({ name }) => isContainer(name.text));
  const members = classes.flatMap((owner) =>
    owner.members.filter(isPublic).flatMap((member, at, all) => {
      const name = member.name?.getText() ?? "constructor";
      const isLast = (all[at + 1] && (all[at + 1].name?.getText() ?? "constructor")) !== name;
      // A constant table's classes are exported as types alone.
      const needsClass = name === "constructor" || has(member, ts.SyntaxKind.StaticKeyword);
      if (needsClass && !(owner.name.text in containers)) return [];
      return claimsAbout(owner, member, {
        isLast: isLast && !isSuperseded(owner.name.text, name),
        keepsParameters,
      });
    }),
  );
  const types = source.statements
    .filter((each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each))
    .filter((each) => has(each, ts.SyntaxKind.ExportKeyword))
    .map(({ name, typeParameters }) => name.text + (typeParameters ? "<Date>" : ""))
    .map((type) => `void ((now: today.${type}): ${type} => now);`);
  const names = classes.map(({ name }) => name.text);
  // The old classes stay as `Old…`, and their own names mean today's, as they would in a program.
  const old = declarations
    // The first release declared each iterator twice.
    .replace(/^( *\[Symbol\.\w+\]): .*\n/gm, "")
    // A union of all typed arrays of numbers grows with the language.
    .replace(/^type NumberArray =/m, "$& | Float16Array")
    .replace(/^ *#private;\n/gm, "")
    .replace(/^export (type )?\{.*\n/gm, "")
    .replace(new RegExp(`declare class (${names.join("|")})\\b`, "g"), "declare class Old$1");
  return [
    'import * as today from "./today.js";',
    ...names.map(
      (name) => `import ${name in containers ? "" : "type "}{ ${name} } from "./today.js";`,
    ),
    old,
    ...members,
    ...types,
  ].join("\n");
}
