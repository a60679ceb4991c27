import type * as t from "@babel/types";
import { targetOf } from "../../analysis/identity";
import { keyNodeOf, keyOf, nameOfKey } from "../../analysis/keys";
import { isAnonymous, isDeferred, isFunction, isLoop, isMember, withParentheses } from "../../ast/nodes";
import { diagnose } from "../../messages/errors";
import { isDeclaration, statementStartingWith, suspends, withExportAndLabels } from "../../plan/placement";
import type { FileContext } from "../context";

export interface Variable {
  id: t.Identifier;
  value?: t.Expression;
}

function isAtTopOfScript({ tree, isScript }: FileContext, node: t.Node): boolean {
  const isInside = tree.climb(
    node,
    (ancestor, child) => isDeferred(ancestor, child) || ancestor.type === "StaticBlock",
  );
  return isScript && !isInside;
}

/** A name for a variable that `bindAround` will declare for `holder`. */
export function nameBeside(context: FileContext, holder: t.Node, hint: string): string {
  const { names } = context;
  return isDeclaration(holder) && isAtTopOfScript(context, holder) ? names.onPage(hint) : names.inFile(hint);
}

/** Declares variables that each evaluation of `holder` has to itself, and sets them just before it. */
export function bindAround(context: FileContext, holder: t.Node, variables: Variable[]): void {
  const { tree, types, build } = context;
  const declarations = (): t.Statement[] => variables.map(({ id, value }) => build.declare("let", id, value));

  const value = withParentheses(tree, holder);
  const parent = tree.parentOf(value);
  if (parent.type === "ArrowFunctionExpression" && parent.body === value) tree.blockBodyOf(parent);
  const statement = statementStartingWith(tree, holder);
  if (statement && (isDeclaration(holder) || !isAtTopOfScript(context, holder))) {
    return tree.insertBefore(statement, declarations());
  }
  if (!suspends(holder)) {
    return wrapKeepingName(context, holder, (named) => build.run([...declarations(), types.returnStatement(named)]));
  }
  // An `await` or `yield` cannot move into a function.
  declareForEachEvaluation(
    context,
    holder,
    variables.map(({ id }) => id),
  );
  const assignments = variables.flatMap(({ id, value }) =>
    value ? build.assign(types.identifier(id.name), value) : [],
  );
  if (assignments.length > 0)
    wrapKeepingName(context, holder, (named) => types.sequenceExpression([...assignments, named]));
}

/**
 * Declares a variable for a function declaration. That can be called before control reaches it, so it goes at the top.
 */
export function declareBeforeHoisted(context: FileContext, fn: t.FunctionDeclaration, id: t.Identifier): void {
  const { tree, build, isScript } = context;
  // In an import cycle it can be called before the module's first statement, which only a `var` survives.
  const isInModule = !isScript && !tree.climb(fn, ({ type }) => type === "BlockStatement" || type === "SwitchCase");
  const declaration = build.declare(isInModule ? "var" : "let", id);
  const statement = withExportAndLabels(tree, fn);
  const parent = tree.parentOf(statement);
  if (parent.type === "SwitchCase") tree.insertBefore(withExportAndLabels(tree, tree.parentOf(parent)), [declaration]);
  else tree.insertFirstBeside(statement, [declaration]);
}

/**
 * Declares temporary variables for `node`. Each call of the function around it gets its own, so recursion cannot
 * overwrite them.
 */
export function declareScratch(context: FileContext, node: t.Node, names: string[]): void {
  if (names.length === 0) return;
  const { tree, types } = context;
  const ids = names.map((name) => types.identifier(name));
  const statement = enclosingStatement(context, node);
  if (statement) tree.insertBefore(statement, [letAll(context, ids)]);
  else tree.replace(node, types.callExpression(types.arrowFunctionExpression(ids, node as t.Expression), []));
}

function letAll({ types }: FileContext, ids: t.Identifier[]): t.VariableDeclaration {
  return types.variableDeclaration(
    "let",
    ids.map((id) => types.variableDeclarator(id)),
  );
}

/**
 * The statement before which variables for `node` can be declared. A parameter's default or a field's value has none.
 */
function enclosingStatement(context: FileContext, node: t.Node): t.Node | undefined {
  const { tree, types } = context;
  const isStatement = (ancestor: t.Node): boolean => {
    const parent = tree.parentOf(ancestor);
    return types.isStatement(ancestor) && (!isLoop(parent) || parent.body === ancestor);
  };
  if (isDeclaration(node)) return withExportAndLabels(tree, node);
  const [ancestor, child] = tree.climb(node, (ancestor, child) => {
    return (isDeferred(ancestor, child) || isStatement(ancestor)) && [ancestor, child];
  })!;
  if (!isDeferred(ancestor, child)) return withExportAndLabels(tree, ancestor);
  return isFunction(ancestor) && ancestor.body === child ? tree.blockBodyOf(ancestor).body[0] : undefined;
}

function declareForEachEvaluation(context: FileContext, holder: t.Node, ids: t.Identifier[]): void {
  const { tree } = context;
  const statement = enclosingStatement(context, holder)!;
  const [loop, part] = tree.climb(
    holder,
    (ancestor, child) => (isLoop(ancestor) || ancestor === statement) && [ancestor, child],
  )!;
  if (loop.type === "ForInStatement" || loop.type === "ForOfStatement") {
    if (loop.left === part) context.fail(diagnose(holder, "UnsupportedPrivateParam", "suspendedLoopTarget"));
  } else if (isLoop(loop) && !(loop.type === "ForStatement" && loop.init === part)) {
    return declareInLoopHead(context, loop, ids);
  }
  tree.insertBefore(statement, [letAll(context, ids)]);
}

/** A loop's test and update run many times, and only `for (let …)` has a variable for each round. */
function declareInLoopHead(context: FileContext, loop: t.ForStatement | t.While, ids: t.Identifier[]): void {
  const { tree, types, build, names } = context;
  const head = letAll(context, ids);
  if (loop.type === "WhileStatement") return tree.replace(loop, types.forStatement(head, loop.test, null, loop.body));
  if (loop.type === "DoWhileStatement") {
    const first = names.inFile("first");
    head.declarations.push(types.variableDeclarator(types.identifier(first), types.booleanLiteral(true)));
    const test = types.logicalExpression("||", types.identifier(first), loop.test);
    const update = build.assign(types.identifier(first), types.booleanLiteral(false));
    return tree.replace(loop, types.forStatement(head, test, update, loop.body));
  }
  const { init } = loop;
  if (init?.type === "VariableDeclaration" && init.kind === "let") {
    init.declarations.push(...head.declarations);
    return tree.adopt(init);
  }
  loop.init = head;
  tree.adopt(loop);
  if (!init) return;
  const statement = withExportAndLabels(tree, loop) as t.Statement;
  const start = init.type === "VariableDeclaration" ? init : types.expressionStatement(init);
  tree.replace(statement, types.blockStatement([start, statement]));
}

/** Replaces `node` with `wrap(node)`. An anonymous function or class keeps the `name` that its place gave it. */
export function wrapKeepingName(context: FileContext, node: t.Node, wrap: (named: t.Expression) => t.Expression): void {
  const { tree, types } = context;
  const key = isAnonymous(node) ? inferredName(context, node) : undefined;
  let named = node as t.Expression;
  if (typeof key === "string") {
    const [keyNode, isComputed] = context.build.key(key);
    named = context.build.member(types.objectExpression([types.objectProperty(keyNode, named, isComputed)]), key);
  } else if (key) {
    const holder = types.objectExpression([types.objectProperty(key, named, true)]);
    named = types.memberExpression(holder, types.identifier(key.name), true);
  }
  tree.replace(node, wrap(named));
}

/** The name that an anonymous function gets from its place: as text, or as the variable that holds a computed key. */
function inferredName(context: FileContext, node: t.Node): string | t.Identifier | undefined {
  const { tree } = context;
  const value = withParentheses(tree, node);
  const parent = tree.parentOf(value);
  if (parent.type === "ExportDefaultDeclaration") return "default";
  const target = targetOf(parent, value);
  if (target?.type === "Identifier") return target.extra?.parenthesized ? undefined : target.name;
  if (!target || isMember(target) || !keyNodeOf(target)) return undefined;
  const key = keyOf(target);
  if (key === undefined) return saveComputedKey(context, target);
  return key === ".__proto__" && target.type === "ObjectProperty" && !target.computed ? undefined : nameOfKey(key);
}

/**
 * Rewrites a member's `[key]` to save its value in a variable, which is returned. The key is converted to a string or
 * symbol first, so that its `toString` runs only once.
 */
export function saveComputedKey(context: FileContext, member: t.Node): t.Identifier {
  const { tree, types, template, build, names } = context;
  const key = keyNodeOf(member) as t.Expression;
  const container = tree.parentOf(member);
  const holder = container.type === "ClassBody" ? tree.parentOf(container) : container;
  const name = isAtTopOfScript(context, holder) ? names.onPage("key") : names.inFile("key");
  const converted = template.expression`${build.global("Reflect")}.ownKeys({ [${key}]: 0 })[0]`();
  tree.replace(key, build.assign(types.identifier(name), converted));
  bindAround(context, holder, [{ id: types.identifier(name) }]);
  return types.identifier(name);
}
