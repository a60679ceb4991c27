import type * as t from "@babel/types";
import { isFunction, isLoop, isTransparent, statementsOf, unwrap } from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { privateParamsOf } from "../syntax/names";
import { memo } from "../util/maps";
import { isVarScope, walkOwnCode } from "./declarations";
import type { TailPosition } from "./model";
import type { Scopes } from "./scopes";

const INERT_STATEMENTS = new Set([
  "EmptyStatement",
  "TSDeclareFunction",
  "TSTypeAliasDeclaration",
  "TSInterfaceDeclaration",
]);

/** Whether nothing is left for `parent` to do once `child` has its value. */
function endsWith(parent: t.Node, child: t.Node): boolean {
  if (parent.type === "ConditionalExpression") return parent.test !== child;
  if (parent.type === "LogicalExpression") return parent.right === child;
  if (parent.type === "SequenceExpression") return parent.expressions.at(-1) === child;
  return isTransparent(parent);
}

/** `await` in an async function and `yield*` in a generator hand control to the callee until it ends. */
function delegates(fn: t.Function, node: t.Node): boolean {
  return fn.generator ? node.type === "YieldExpression" && node.delegate === true : node.type === "AwaitExpression";
}

function isUsing(node: t.Node | null | undefined): boolean {
  return node?.type === "VariableDeclaration" && node.kind.endsWith("using");
}

/** Tells whether a call is the last thing that its function does. */
export class TailPositions {
  private readonly tree: Tree;
  private readonly valueless = new Map<t.Function, boolean>();
  // These two are kept for each parent, so that a long list of statements is read once, and not once for each call in
  // it.
  private readonly underUsing = new Map<t.Node, Set<t.Node>>();
  private readonly successors = new Map<t.Node, Map<t.Node, t.Node | undefined>>();

  constructor(private readonly scopes: Scopes) {
    this.tree = scopes.tree;
  }

  positionOf(fn: t.Function, call: t.Node): TailPosition | undefined {
    const { tree } = this;
    let expression = call;
    let isDelegated = false;
    for (let parent = tree.parentOf(call); ; expression = parent, parent = tree.parentOf(parent)) {
      if (!isDelegated && delegates(fn, parent)) isDelegated = true;
      else if (!endsWith(parent, expression)) break;
    }
    if (fn.generator && !isDelegated) return undefined;
    if (fn.body === expression) return "return";

    const statement = tree.parentOf(expression);
    if (statement.type !== "ReturnStatement" && statement.type !== "ExpressionStatement") return undefined;
    if (tree.someBetween(statement, fn, (parent, child) => isFunction(parent) || this.outlivesReturn(parent, child))) {
      return undefined;
    }
    if (statement.type === "ReturnStatement") return "return";
    const isWaitedFor = isDelegated || !fn.async;
    const isInClass = tree.someBetween(statement, fn, ({ type }) => type === "StaticBlock");
    return isWaitedFor && !isInClass && this.isLast(fn, statement) && this.returnsNoValue(fn) ? "statement" : undefined;
  }

  /** Whether `parent` still has work to do, or errors to catch, when `child` returns. */
  private outlivesReturn(parent: t.Node, child: t.Node): boolean {
    if (parent.type === "TryStatement")
      return parent.block === child || (parent.handler === child && !!parent.finalizer);
    if (parent.type === "ForStatement") return isUsing(parent.init);
    const disposing = memo(this.underUsing, parent, () => {
      if (parent.type === "SwitchStatement")
        return new Set<t.Node>(parent.cases.some(({ consequent }) => consequent.some(isUsing)) ? parent.cases : []);
      const statements = statementsOf(parent) ?? [];
      const using = statements.findIndex(isUsing);
      return new Set<t.Node>(using < 0 ? [] : statements.slice(using + 1));
    });
    return parent.type === "ForOfStatement" || disposing.has(child);
  }

  /** Whether the function ends when `statement` completes. */
  private isLast(fn: t.Function, statement: t.Node): boolean {
    const parent = this.tree.parentOf(statement);
    if (parent === fn) return true;
    const next = this.nextToRun(parent, statement);
    if (next?.type === "ReturnStatement") return true;
    if (next?.type === "BreakStatement") return this.isLast(fn, this.breakTarget(next));
    if (next) return false;
    // After a `finally` block, a pending exception is still to be thrown.
    if (parent.type === "TryStatement" && parent.finalizer) return false;
    return !isLoop(parent) && this.isLast(fn, parent);
  }

  private nextToRun(parent: t.Node, statement: t.Node): t.Node | undefined {
    const successors = memo(this.successors, parent, () => {
      const siblings: t.Node[] = parent.type === "SwitchStatement" ? parent.cases : (statementsOf(parent) ?? []);
      const found = new Map<t.Node, t.Node | undefined>();
      let next: t.Node | undefined;
      for (const sibling of siblings.toReversed()) {
        found.set(sibling, next);
        const statements: t.Node[] = sibling.type === "SwitchCase" ? sibling.consequent : [sibling];
        next = statements.find((node) => !this.isInert(node)) ?? next;
      }
      return found;
    });
    return successors.get(statement);
  }

  /**
   * Whether reaching the statement does nothing at run time, so that a call before it can still be the last thing done.
   */
  private isInert(statement: t.Node): boolean {
    if (statement.type !== "FunctionDeclaration") return INERT_STATEMENTS.has(statement.type);
    // A declaration with static parameters, or one in a sloppy block, does something when it is reached.
    const block = this.tree.parentOf(statement);
    const isHoistedWhole = this.scopes.isStrict(block) || isVarScope(this.tree, block);
    return isHoistedWhole && !privateParamsOf(statement).some(({ isStatic }) => isStatic);
  }

  private breakTarget(jump: t.BreakStatement): t.Node {
    return this.tree.climb(jump, (node) => {
      if (jump.label) return node.type === "LabeledStatement" && node.label.name === jump.label.name && node;
      return (isLoop(node) || node.type === "SwitchStatement") && node;
    })!;
  }

  private returnsNoValue(fn: t.Function): boolean {
    return memo(this.valueless, fn, () => {
      let result = true;
      walkOwnCode(fn.body, (node) => {
        const value = node.type === "ReturnStatement" && node.argument && unwrap(node.argument);
        if (value && !this.scopes.isGlobal(value, "undefined")) result = false;
      });
      return result;
    });
  }
}
