import * as t from "@babel/types";
import type { Source } from "./source";

/** The statement, declarator or parameter that declares a name, as seen from one use of it. */
export function declarationOf(source: Source, use: t.Identifier): t.Node | undefined {
  for (let scope = source.parents.get(use); scope; scope = source.parents.get(scope)) {
    const found = declarationsIn(scope).find((each) => Object.hasOwn(t.getOuterBindingIdentifiers(each), use.name));
    if (found) return found;
  }
  return undefined;
}

function declarationsIn(scope: t.Node): t.Node[] {
  if (t.isFunction(scope)) return scope.params;
  if (t.isCatchClause(scope)) return scope.param ? [scope.param] : [];
  const statements = t.isBlock(scope) ? scope.body : t.isForXStatement(scope) ? [scope.left] : [];
  return statements.flatMap((statement): t.Node[] => {
    const declared = t.isExportDeclaration(statement) && "declaration" in statement ? statement.declaration : statement;
    if (t.isVariableDeclaration(declared)) return declared.declarations;
    return t.isDeclaration(declared) ? [declared] : [];
  });
}

/** The places where a name is read or assigned. */
export function usesOf(source: Source, name: string): t.Identifier[] {
  return source.nodes.filter((node): node is t.Identifier => {
    if (!t.isIdentifier(node, { name })) return false;
    const parent = source.parents.get(node)!;
    return t.isAssignmentExpression(parent) || t.isReferenced(node, parent, source.parents.get(parent));
  });
}

/** The module that `require("…")` names. */
function requiredBy(node: t.Node | null | undefined): string | undefined {
  if (t.isMemberExpression(node)) return requiredBy(node.object);
  if (!t.isCallExpression(node) || !t.isIdentifier(node.callee, { name: "require" })) return undefined;
  return t.isStringLiteral(node.arguments[0]) ? node.arguments[0].value : undefined;
}

/** The module that a statement or declarator imports, in any of the ways to write that. */
export function moduleOf(node: t.Node | undefined): string | undefined {
  if (t.isImportDeclaration(node) || t.isExportNamedDeclaration(node)) return node.source?.value;
  if (t.isVariableDeclaration(node)) return moduleOf(node.declarations[0]);
  if (t.isVariableDeclarator(node)) return requiredBy(node.init);
  if (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference)) {
    return node.moduleReference.expression.value;
  }
  return undefined;
}

/** The module that an expression such as `name`, `name.member` or `require("…")`, or a re-export, comes from. */
export function originOf(source: Source, node: t.Node): string | undefined {
  if (t.isMemberExpression(node)) return originOf(source, node.object);
  if (t.isExportNamedDeclaration(node)) return moduleOf(node);
  return t.isIdentifier(node) ? moduleOf(declarationOf(source, node)) : requiredBy(node);
}

/** The name of the function or method that a call names, before any renaming in an import. */
export function calleeName(source: Source, { callee }: t.CallExpression): string | undefined {
  if (t.isMemberExpression(callee)) return memberName(callee);
  if (!t.isIdentifier(callee)) return undefined;
  const declaration = declarationOf(source, callee);
  const specifiers = t.isImportDeclaration(declaration) ? declaration.specifiers : [];
  const own = specifiers.find(({ local }) => local.name === callee.name);
  return t.isImportSpecifier(own) && t.isIdentifier(own.imported) ? own.imported.name : callee.name;
}

export function memberName({ property, computed }: t.MemberExpression): string | undefined {
  if (t.isStringLiteral(property)) return property.value;
  return t.isIdentifier(property) && !computed ? property.name : undefined;
}
