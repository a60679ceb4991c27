// Where the variables for static parameters can stand, so that each function object has its own, set at the same time.
import { isStatement } from "@babel/types";
import type * as t from "@babel/types";
import { dottedName } from "../../../../analysis/keys";
import type { Scopes } from "../../../../analysis/scopes";
import { isField, isFunction, isLoop, isMember, statementsOf, unwrap, withParentheses } from "../../../../ast/nodes";
import { isConstant } from "../../../../plan/defaults";
import { statementStartingWith, suspends, withExportAndLabels } from "../../../../plan/placement";
import type { Draft } from "./draft";

export interface Place {
  /** The statement that the variables go before. Without one, they go in a closure around the holder. */
  statement?: t.Node;
  scope: t.Node;
}

/** `holder` is the function, or a method's class or object literal. `values` are those that are computed before it. */
export function placeFor(draft: Draft, holder: t.Node, values: t.Node[]): Place {
  const { scopes, tree } = draft;
  const mayMove = isAssignedByStatement(draft, holder) || values.every((value) => isTimeless(scopes, value));
  const statement = statementStartingWith(tree, holder) ?? (mayMove ? statementRunOnceWith(draft, holder) : undefined);
  if (!statement) {
    if (suspends(holder))
      draft.refuse(
        holder,
        "A static parameter's variable has no place here, beside `await` or `yield`. Give this expression a statement of its own.",
      );
    return { scope: holder };
  }
  const parent = tree.parentOf(statement);
  // The body of an `if` or a loop gets a block of its own.
  if (!statementsOf(parent)) return { statement, scope: statement };
  return { statement, scope: parent.type === "SwitchCase" ? tree.parentOf(parent) : parent };
}

/** The statement around `node`, if that evaluates it at most once, and sees the same variables. */
function statementRunOnceWith({ tree }: Draft, node: t.Node): t.Node | undefined {
  const hasScope = (ancestor: t.Node): boolean =>
    isFunction(ancestor) ||
    isField(ancestor) ||
    ["CatchClause", "SwitchCase", "ClassExpression"].includes(ancestor.type);
  const found = tree.climb(node, (ancestor) => (hasScope(ancestor) || isStatement(ancestor)) && ancestor)!;
  const parent = tree.parentOf(found);
  const isInLoopHead = isLoop(found) || (isLoop(parent) && parent.body !== found);
  return hasScope(found) || isInLoopHead ? undefined : withExportAndLabels(tree, found);
}

/** As in `exports.next = …`, where nothing that matters runs before `holder`. */
function isAssignedByStatement({ tree }: Draft, holder: t.Node): boolean {
  const parent = tree.parentOf(withParentheses(tree, holder));
  if (parent.type !== "AssignmentExpression" || parent.operator !== "=") return false;
  const isSimple =
    dottedName(parent.left) ||
    (isMember(parent.left) && parent.left.object.type === "ThisExpression" && !parent.left.computed);
  return !!isSimple && tree.parentOf(parent).type === "ExpressionStatement";
}

/** Whether it makes no difference when a value is computed, or whether it is. */
function isTimeless(scopes: Scopes, value: t.Node): boolean {
  const node = unwrap(value);
  if (node.type !== "NewExpression") return isFunction(node) || isConstant(scopes, node);
  return (
    node.arguments.length === 0 &&
    ["Map", "Set", "WeakMap", "WeakSet"].some((name) => scopes.isGlobal(node.callee, name))
  );
}
