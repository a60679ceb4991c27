import type * as t from "@babel/types";
import type { Owner } from "../../../analysis/model";
import { isField, isFunction, isTransparent, statementsOf } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import type { PrivateParam } from "../../../syntax/names";
import type { Context } from "./context";
import { attributed, copy, rangeOf } from "./rewriter";

/** The nodes that may stand between a statement and a function in it without narrowing a type or declaring a name. */
const LEADS_STRAIGHT_IN =
  /^(?:(?:Call|New|Array|Object|Member|Await|Yield)Expression|ObjectProperty|SpreadElement|VariableDeclarator|JSX\w+)$/;

/**
 * A static value sees the narrowing where its function is defined: `while (node) add((static #node = node) => …)`.
 * It would lose that in the function's body. Returns the statement before which it can stand instead, if it may gain.
 */
export function statementToPrecede(context: Context, owner: Owner, param: PrivateParam): t.Node | undefined {
  if (!param.isStatic || !param.value || !readsOnlyOuterCode(context, owner, param)) return undefined;
  const leadsStraightIn = (node: t.Node): boolean =>
    LEADS_STRAIGHT_IN.test(node.type) ||
    isTransparent(node) ||
    (node.type === "AssignmentExpression" && node.operator === "=");
  const statement = context.analysis.scopes.tree.climb(owner.node, (node) => !leadsStraightIn(node) && node)!;
  const block = context.parentOf(statement);
  // At the top of a file or a namespace, a new variable could end up in the declaration file.
  if (!block || block.type === "Program" || block.type === "TSModuleBlock") return undefined;
  const fits =
    statement.type === "VariableDeclaration"
      ? statement.declarations.length === 1 && statementsOf(block)
      : statement.type === "ExpressionStatement" || statement.type === "ReturnStatement";
  return fits ? statement : undefined;
}

/** Whether the value reads `this` or a variable, and names nothing that the function itself declares. */
function readsOnlyOuterCode(context: Context, { node: fn }: Owner, param: PrivateParam): boolean {
  const typeParameters = fn.typeParameters?.type === "TSTypeParameterDeclaration" ? fn.typeParameters.params : [];
  let [readsOuter, readsOwn] = [false, false];
  walk(param.node, (node) => {
    const scope = node === param.id ? undefined : context.analysis.scopes.bindingOf(node)?.scope;
    readsOuter ||= scope !== undefined || node.type === "ThisExpression";
    readsOwn ||= scope === fn || (node.type === "Identifier" && typeParameters.some(({ name }) => name === node.name));
  });
  return readsOuter && !readsOwn;
}

/** A static value that moves into the function's body must keep the `this` of the code around the function. */
export function keepOuterThis(context: Context, owners: Owner[]): void {
  const { scopes } = context.analysis;
  const uses = new Map<t.Node, t.Node>();
  for (const owner of owners) {
    const fn = owner.node;
    if (fn.type === "ArrowFunctionExpression") continue;
    const thisScope = scopes.thisScope(fn);
    for (const param of owner.staticParams.filter((each) => !statementToPrecede(context, owner, each))) {
      walk(param.node, (node) => {
        if (node.type === "ThisExpression" && scopes.thisScope(node) === thisScope) uses.set(node, thisScope);
      });
    }
  }

  const captured = new Map<t.Node, string>();
  for (const [use, thisScope] of uses) {
    if (!captured.has(thisScope))
      captured.set(thisScope, capture(context, thisScope, context.names.helper("this", captured.size)));
    context.rewriter.replace(rangeOf(use), attributed(captured.get(thisScope)!, rangeOf(use)));
  }
}

/** Returns an expression for the `this` of `thisScope`. */
function capture(context: Context, thisScope: t.Node, name: string): string {
  if (thisScope.type === "Program") return thisScope.sourceType === "module" ? "undefined" : "globalThis";
  if (isField(thisScope)) {
    const { start, end } = rangeOf(thisScope.value!);
    context.rewriter.replace({ start, end }, `((${name}) => `, copy(start, end), ")(this)");
  } else {
    const start = context.find("{", isFunction(thisScope) ? thisScope.body.start! : thisScope.start!);
    context.rewriter.replace({ start, end: start + 1 }, copy(start, start + 1), `const ${name} = this;`);
  }
  return name;
}
