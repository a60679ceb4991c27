import type * as t from "@babel/types";
import { isVarScope } from "../analysis/declarations";
import { mayEvaluate } from "../analysis/evals";
import type { Owner } from "../analysis/model";
import type { Scopes } from "../analysis/scopes";
import { isCoverageHint } from "../ast/comments";
import { isClass, isDeferred, isLoop, isMember, isUseStrict, statementsOf } from "../ast/nodes";
import { walk } from "../ast/tree";
import { holderOf, statementStartingWith } from "./placement";

/**
 * The statement that the inner function can be put before, outside the wrapper, with no change in meaning. There may be
 * none.
 */
export function findHoistTarget(scopes: Scopes, owner: Owner, usesLexicalContext: boolean): t.Node | undefined {
  const { tree } = scopes;
  const { node: fn, environment } = owner;
  const statement = tree.climb(
    fn,
    (ancestor, child) =>
      statementsOf(ancestor) && !(ancestor.type === "SwitchCase" && ancestor.test === child) && child,
  );
  if (!statement) return undefined;
  const block = tree.parentOf(statement);

  const isOwnArrow = fn.type === "ArrowFunctionExpression";
  if ((environment.super.length > 0 && !isOwnArrow) || mayEvaluate(scopes, fn, "")) return undefined;
  if (scopes.isStrict(fn) !== scopes.isStrict(block)) return undefined;
  // A directive such as "worklet" asks a tool to take the function's text elsewhere.
  if (fn.body.type === "BlockStatement" && !fn.body.directives.every(isUseStrict)) return undefined;
  const hasHint = (node: t.Node): boolean => !!node.leadingComments?.some(isCoverageHint);
  if (hasHint(fn) || tree.someBetween(fn, block, hasHint)) return undefined;
  // At the top of a script it would be a global.
  if (scopes.isScriptTop(tree.climb(statement, (ancestor) => isVarScope(tree, ancestor) && ancestor))) return undefined;
  if (owner.staticParams.length > 0 && statementStartingWith(tree, holderOf(tree, fn)) !== statement) return undefined;
  if (fn.type === "FunctionExpression" && usesName(scopes, owner, fn.id)) return undefined;

  const hasOwnScope = (ancestor: t.Node, child: t.Node): boolean => {
    if (isClass(ancestor))
      return usesLexicalContext || usesName(scopes, owner, ancestor.id) || usesClassPrivates(owner);
    const isScope =
      isLoop(ancestor) || /^(CatchClause|WithStatement|SwitchCase|TSEnumDeclaration)$/.test(ancestor.type);
    return isScope || isDeferred(ancestor, child);
  };
  return tree.someBetween(fn, block, hasOwnScope) ? undefined : statement;
}

/**
 * Whether putting the body of `fn` before `statement` would move other code off its line: all that precedes `fn` in the
 * statement ends up on the body's last line. That is accepted for a head such as `const walk =`, and for the `memo(`
 * around a component with hooks, which would otherwise lose its state in Fast Refresh.
 */
export function hoistingCostsLines({ tree }: Scopes, fn: t.Function, statement: t.Node, hasHooks: boolean): boolean {
  const firstLine = statement.loc?.start.line;
  const headMayMove = hasHooks || statementStartingWith(tree, fn) === statement;
  return (headMayMove ? fn.loc?.start : fn.loc?.end)?.line !== firstLine;
}

/** Whether the function uses the name that `id` declares, other than in the self-calls that the compiler replaces. */
function usesName(scopes: Scopes, { node, selfCalls }: Owner, id: t.Identifier | null | undefined): boolean {
  const replaced = new Set(selfCalls.filter(({ passesPrivate }) => passesPrivate).map(({ callee }) => callee));
  const references = (id && scopes.bindingOf(id)?.references) ?? [];
  return references.some((reference) => !replaced.has(reference) && scopes.tree.contains(node, reference));
}

function usesClassPrivates({ node: fn, selfCalls }: Owner): boolean {
  const replaced = selfCalls.flatMap(({ kind, callee }) =>
    kind === "this" && isMember(callee) ? callee.property : [],
  );
  const ignored = new Set<t.Node>("key" in fn ? [fn.key, ...replaced] : replaced);
  let uses = false;
  walk(fn, (node) => {
    uses ||= node.type === "PrivateName" && !ignored.has(node);
  });
  return uses;
}
