import type * as t from "@babel/types";
import { isClass, isFunction, isLoop, patternNames, statementsOf } from "../ast/nodes";
import { type Tree, walk } from "../ast/tree";

/** The declaration that stands under `export` or a label. Any other statement is returned as it is. */
export function declarationIn(statement: t.Node): t.Node {
  if (statement.type === "LabeledStatement") return declarationIn(statement.body);
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  return isExport ? (statement.declaration ?? statement) : statement;
}

/**
 * Whether the file may share its top level with other scripts. Babel takes the `export` in a TypeScript namespace for
 * the sign of a module, but to TypeScript only an `import` or `export` at the top is one.
 */
export function mayBeScript({ sourceType, body }: t.Program): boolean {
  const isModuleSyntax = (node: t.Statement): boolean =>
    node.type === "TSImportEqualsDeclaration"
      ? node.moduleReference.type === "TSExternalModuleReference" || Reflect.get(node, "isExport") === true
      : /^(Import|Export|TSExport)/.test(node.type);
  const isNamespaceSyntax = ({ type }: t.Statement): boolean =>
    type === "TSModuleDeclaration" || type === "TSImportEqualsDeclaration";
  return sourceType === "script" || (body.some(isNamespaceSyntax) && !body.some(isModuleSyntax));
}

function declaredNames(declaration: t.VariableDeclaration): t.Identifier[] {
  return declaration.declare ? [] : declaration.declarations.flatMap(({ id }) => patternNames(id));
}

function lexicalNamesOf(statement: t.Node | null | undefined): t.Identifier[] {
  const node = statement && declarationIn(statement);
  switch (node?.type) {
    case "VariableDeclaration":
      return node.kind === "var" ? [] : declaredNames(node);
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => local);
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "EnumDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "TSImportEqualsDeclaration":
      return patternNames(node.id);
    default:
      return [];
  }
}

/**
 * The names that a block, loop head, `catch`, `switch` or class expression declares in its own scope, which leaves out
 * `var`s.
 */
export function lexicalNames(scope: t.Node): t.Identifier[] {
  switch (scope.type) {
    case "SwitchStatement":
      return scope.cases.flatMap(({ consequent }) => consequent.flatMap(lexicalNamesOf));
    case "SwitchCase":
      return [];
    case "ForStatement":
      return lexicalNamesOf(scope.init);
    case "ForInStatement":
    case "ForOfStatement":
      return lexicalNamesOf(scope.left);
    case "CatchClause":
      return patternNames(scope.param);
    case "ClassExpression":
      return patternNames(scope.id);
    default:
      return statementsOf(scope)?.flatMap(lexicalNamesOf) ?? [];
  }
}

export function isVarScope(tree: Tree, node: t.Node): boolean {
  if (node.type === "BlockStatement") return isFunction(tree.parentOf(node));
  return node.type === "Program" || node.type === "StaticBlock" || node.type === "TSModuleBlock";
}

/** Visits what lies in a body, down to but not into nested functions, classes and namespaces. */
export function walkOwnCode(body: t.Node, visit: (node: t.Node) => void): void {
  walk(body, (node) => {
    if (node === body) return true;
    visit(node);
    return !isFunction(node) && !isClass(node) && node.type !== "TSModuleBlock";
  });
}

export function varDeclarations(body: t.Node): t.VariableDeclaration[] {
  const found: t.VariableDeclaration[] = [];
  walkOwnCode(body, (node) => {
    if (node.type === "VariableDeclaration" && node.kind === "var" && !node.declare) found.push(node);
  });
  return found;
}

export function varNames(body: t.Node): t.Identifier[] {
  return varDeclarations(body).flatMap(declaredNames);
}

/** In sloppy code, the functions in nested blocks that also get a `var` of their name (Annex B.3.3). */
export function blockFunctions(tree: Tree, body: t.Node): t.FunctionDeclaration[] {
  const found: t.FunctionDeclaration[] = [];
  const parent = tree.parentOf(body);
  const params = isFunction(parent) ? parent.params.flatMap(patternNames) : [];
  walkOwnCode(body, (node) => {
    if (node.type !== "FunctionDeclaration" || !node.id || node.async || node.generator) return;
    const { id } = node;
    if (tree.climb(node, (ancestor) => ancestor.type !== "LabeledStatement" && ancestor) === body) return;
    const clashes = (scope: t.Node): boolean => {
      const names = scope.type === "CatchClause" && scope.param?.type === "Identifier" ? [] : lexicalNames(scope);
      const rivals = names.filter((other) => other.name === id.name);
      if (scope === body) return rivals.some((other) => tree.parentOf(other).type !== "FunctionDeclaration");
      return rivals.length > 0 && !rivals.includes(id);
    };
    if (params.some(({ name }) => name === id.name) || clashes(body) || tree.someBetween(node, body, clashes)) return;
    found.push(node);
  });
  return found;
}

const LEXICAL_SCOPES = new Set(["BlockStatement", "Program", "StaticBlock", "TSModuleBlock", "CatchClause"]);

/** Whether `ancestor` is a scope whose names are visible in `child`. Functions are handled by the caller. */
export function seesNamesOf(ancestor: t.Node, child: t.Node): boolean {
  if (ancestor.type === "SwitchStatement") return ancestor.discriminant !== child;
  return LEXICAL_SCOPES.has(ancestor.type) || isLoop(ancestor) || ancestor.type === "ClassExpression";
}
