import type * as t from "@babel/types";
import { timerOf } from "../../analysis/built-ins";
import { callbackUse } from "../../analysis/callbacks";
import { walkOwnCode } from "../../analysis/declarations";
import { NAMING_OPERATORS } from "../../analysis/identity";
import type { Invocation } from "../../analysis/invocations";
import { keyOf } from "../../analysis/keys";
import type { Binding } from "../../analysis/scopes";
import { isCall, isFunction, isMember, statementsOf, unwrap, withParentheses } from "../../ast/nodes";
import type { Tree } from "../../ast/tree";
import { publicParamsOf } from "../../syntax/names";
import { memo } from "../../util/maps";
import type { Callees } from "../callees";

const PROMISE_METHODS = new Set([".then", ".catch", ".finally"]);

/** Expressions whose value is new, and so cannot be an argument that came in. */
const MAKES_NEW_VALUE = /^(Binary|Unary|Update|Array|Object|New)Expression$|^TemplateLiteral$/;

/** Only so many `await`s and assignments are looked at, so that a long function does not take quadratic time. */
const MOST_EARLIER = 50;

/**
 * An offer passes through an ordinary function that calls on at once, with exactly the arguments that it got, as
 * `(node, depth) => walk(node, depth)` does. This finds the calls that may be such.
 */
export class Forwarders {
  private readonly tree: Tree;
  private readonly awaits = new Map<t.Function, t.Node[]>();

  constructor(private readonly callees: Callees) {
    this.tree = callees.scopes.tree;
  }

  mayPassOnOffer(call: t.Node, invocation: Invocation): boolean {
    if (callsLater(call)) return false;
    let isInCallback = false;
    const verdict = this.tree.climb(call, (node, child) => {
      if (isCall(node)) return isInCallback && child !== node.callee && callsLater(node) && "too late";
      if (!isFunction(node)) return false;
      isInCallback = true;
      // The body of a generator starts at the first `next()`, when the call that offered has returned.
      if (node.generator || this.awaitsIn(node).some((each) => this.runsBefore(each, call))) return "too late";
      const forwards = invocation.written.every((each, index) => this.mayBeArgument(each, node, index, invocation));
      return forwards && !this.isCalledByBuiltIn(node) && "forwards";
    });
    return verdict === "forwards";
  }

  /** What `map` or `then` gives its callback is never an offer. */
  private isCalledByBuiltIn(fn: t.Function): boolean {
    const argument = withParentheses(this.tree, fn);
    const parent = this.tree.parentOf(argument);
    return isCall(parent) && callbackUse(this.callees.scopes, parent, argument) !== undefined;
  }

  /** Whether `expression` may be the very value that `fn` got at `position`. */
  private mayBeArgument(expression: t.Node, fn: t.Function, position: number, invocation: Invocation): boolean {
    const { scopes, members } = this.callees;
    const node = unwrap(expression);
    const mayBe = (part: t.Node): boolean => this.mayBeArgument(part, fn, position, invocation);
    if (node.type === "ConditionalExpression") return mayBe(node.consequent) || mayBe(node.alternate);
    if (node.type === "LogicalExpression") return mayBe(node.left) || mayBe(node.right);
    if (node.type === "SpreadElement") return true;
    // `args[0]` may be an argument of the function, but `node.next` is not.
    if (isMember(node)) return isArgumentList(node.object, fn);
    // `checked(node)` may return what it is given.
    if (isCall(node)) return node.arguments.some(mayBe);

    const binding = scopes.bindingOf(node);
    if (!binding?.scope || !this.tree.contains(fn, binding.scope) || binding.name.startsWith("#")) return false;
    if (this.isChangedBefore(binding, node, fn)) return false;
    if (binding.scope === fn) {
      const param = publicParamsOf(fn)[position];
      const id = param?.type === "AssignmentPattern" ? param.left : param;
      return !invocation.isExact || param?.type === "RestElement" || binding.declarations.some((each) => each === id);
    }
    // A local variable may be a copy, but a callback's parameter or a loop's variable is something else.
    const value = members.onlyValue(binding);
    return !(value && isOtherValue(value, fn)) && !isFunction(binding.scope) && !binding.scope.type.startsWith("For");
  }

  /** `depth++` and `node = node.next` change an argument. `depth ??= 0` and `node = checked(node)` may not. */
  private isChangedBefore(binding: Binding, use: t.Node, fn: t.Function): boolean {
    const writes = this.callees.scopes.assignmentsTo(binding).slice(0, MOST_EARLIER);
    return writes.some((target) => {
      const write = this.tree.parentOf(withParentheses(this.tree, target));
      if (!this.runsBefore(write, use)) return false;
      if (write.type !== "AssignmentExpression") return write.type === "UpdateExpression";
      return write.operator === "=" ? isOtherValue(unwrap(write.right), fn) : !NAMING_OPERATORS.has(write.operator);
    });
  }

  /**
   * Each `await` of the function itself. For `for await`, it is the collection, which is followed by the first wait.
   */
  private awaitsIn(fn: t.Function): t.Node[] {
    if (!fn.async) return [];
    return memo(this.awaits, fn, () => {
      const found: t.Node[] = [];
      walkOwnCode(fn, (node) => {
        if (node.type === "AwaitExpression") found.push(node);
        else if (node.type === "ForOfStatement" && node.await) found.push(node.right);
      });
      return found.slice(0, MOST_EARLIER);
    });
  }

  /**
   * Whether control may pass from `earlier` to `later`: it is written first, and not in a branch that leads elsewhere.
   */
  private runsBefore(earlier: t.Node, later: t.Node): boolean {
    const { tree } = this;
    if (earlier.end! > later.end! || tree.contains(earlier, later)) return false;
    const verdict = tree.climb(earlier, (node, child) => {
      if (!tree.contains(node, later)) return (isFunction(node) || leaves(node)) && "apart";
      const isOtherBranch = "alternate" in node && child === node.consequent;
      return isOtherBranch ? "apart" : "before";
    });
    return verdict === "before";
  }
}

/** Whether the statement, or the last one in it, jumps away. */
function leaves(node: t.Node): boolean {
  const last = statementsOf(node)?.at(-1) ?? node;
  const endsCase = node.type === "SwitchCase" && last.type === "BreakStatement";
  return endsCase || last.type === "ReturnStatement" || last.type === "ThrowStatement";
}

function isOtherValue(value: t.Node, fn: t.Function): boolean {
  return isMember(value) ? !isArgumentList(value.object, fn) : MAKES_NEW_VALUE.test(value.type);
}

function isArgumentList(node: t.Node, fn: t.Function): boolean {
  const last = fn.params.at(-1);
  const names = ["arguments", last?.type === "RestElement" && "name" in last.argument && last.argument.name];
  return node.type === "Identifier" && names.includes(node.name);
}

/** By the time that a timer fires or a promise calls back, the offer is over. */
function callsLater(node: t.Node): boolean {
  return isCall(node) && (timerOf(node.callee) !== undefined || PROMISE_METHODS.has(keyOf(unwrap(node.callee)) ?? ""));
}
