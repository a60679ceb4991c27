import type * as t from "@babel/types";
import { type Call, isCall, isMember, isWith, type Member, unwrap, withParentheses } from "../../ast/nodes";
import type { FunctionContext } from "../context";
import type { EditableTree } from "../emit/editable-tree";
import { argumentList } from "./argument-lists";

type Link = t.OptionalCallExpression | t.OptionalMemberExpression;

function isLink(node: t.Node): node is Link {
  return node.type === "OptionalCallExpression" || node.type === "OptionalMemberExpression";
}

function operandOf(link: Call | Member): t.Expression {
  return (isCall(link) ? link.callee : link.object) as t.Expression;
}

function linkAbove(tree: EditableTree, node: t.Node): Link | undefined {
  const operand = withParentheses(tree, node);
  const parent = tree.parentOf(operand);
  return isLink(parent) && operandOf(parent) === operand ? parent : undefined;
}

function makePlain(link: Call | Member): void {
  Object.assign(link, { type: isCall(link) ? "CallExpression" : "MemberExpression", optional: undefined });
}

/**
 * Makes `node`, which can no longer short-circuit, an ordinary call, and likewise the links after it up to the next
 * `?.`.
 */
export function endChainAt(tree: EditableTree, node: Call): void {
  makePlain(node);
  for (let link = linkAbove(tree, node); link && !link.optional; link = linkAbove(tree, link)) makePlain(link);
}

/** What a call is made from. They are evaluated in this order, and `receiver` has no effect. */
export interface CallParts {
  callee: t.Expression;
  /** A call by name has none. */
  receiver: t.Expression | undefined;
  args: (t.Expression | t.SpreadElement)[];
}

/** Takes a call apart so that its function can be looked at before it is called. */
export class CallSplitter {
  readonly scratch: string[] = [];
  /** The calls that have been turned into `Reflect.apply`. */
  private readonly applied = new Map<t.Node, CallParts>();
  private readonly nullChecks: t.Expression[] = [];

  constructor(private readonly context: FunctionContext) {}

  /** Replaces each `?.` up to `call` with a test, and returns the expression that now holds the whole chain. */
  lowerChain(call: Call): t.Expression {
    const { tree, types } = this.context;
    const links: Link[] = [];
    for (let node: t.Node = call; isLink(node); node = unwrap(operandOf(node))) links.unshift(node);
    let top: t.Node = call;
    for (let link = linkAbove(tree, top); link && links.length > 0; link = linkAbove(tree, top)) top = link;

    for (const link of links) {
      const { optional } = link;
      makePlain(link);
      if (optional) this.checkOperand(link);
    }
    endChainAt(tree, call);
    if (this.nullChecks.length === 0) return call;

    const [whole, skipped] = this.withConsumer(top as t.Expression);
    const test = this.nullChecks.reduce((left, right) => types.logicalExpression("||", left, right));
    const conditional = types.conditionalExpression(test, skipped, whole);
    tree.replace(whole, conditional);
    return conditional;
  }

  /** The parts of `call`, for the caller to make a new call from. */
  takeApart(call: Call): CallParts {
    const applied = this.applied.get(call);
    // The null test has since taken the callee, and left a variable.
    if (applied) return { ...applied, callee: call.arguments[0] as t.Expression };
    const { tree, types, template, localName } = this.context;
    Object.assign(call, { typeArguments: undefined, typeParameters: undefined });
    let callee = unwrap(call.callee) as t.Expression;
    let receiver: t.Expression | undefined;
    if (isMember(callee)) {
      if (callee.object.type === "Super") receiver = types.thisExpression();
      else [callee.object, receiver] = this.useTwice(callee.object);
      tree.adopt(callee);
    } else if (callee.type === "Identifier" && tree.climb(call, isWith)) {
      // Under `with`, a call by name may get the object as its `this`. Only such a call can find that out, so an arrow
      // makes it.
      const args = localName("args");
      callee = template.expression`(...${args}) => ${callee}(...${args})`();
    }
    return { callee, receiver, args: call.arguments as CallParts["args"] };
  }

  /** Returns an assignment of `value` to a new temporary variable, and that variable. */
  save(value: t.Expression, hint = "value"): [assignment: t.Expression, variable: t.Identifier] {
    const { types, build, localName } = this.context;
    const name = localName(hint);
    this.scratch.push(name);
    return [build.assign(types.identifier(name), build.unnamed(value)), types.identifier(name)];
  }

  /**
   * `x.m(…)` becomes `Reflect.apply(x.m, x, […])`, so that the null test can take `x.m` and leave the call its `this`.
   */
  private makeReceiverExplicit(call: Call): void {
    const { tree, build } = this.context;
    const parts = this.takeApart(call);
    this.applied.set(call, parts);
    call.callee = build.member(build.global("Reflect"), "apply");
    call.arguments = [parts.callee, parts.receiver!, argumentList(this.context, parts.args)];
    tree.adopt(call);
  }

  private checkOperand(link: Call | Member): void {
    const { tree, types } = this.context;
    let operand = operandOf(link);
    if (isCall(link) && isMember(unwrap(operand))) {
      this.makeReceiverExplicit(link);
      operand = link.arguments[0] as t.Expression;
    }
    const [first, again] = this.useTwice(operand);
    tree.replace(operand, again);
    this.nullChecks.push(types.binaryExpression("==", first, types.nullLiteral()));
  }

  private useTwice(expression: t.Expression): [first: t.Expression, again: t.Expression] {
    const { types, plan } = this.context;
    const node = unwrap(expression);
    if (node.type === "ThisExpression") return [expression, types.thisExpression()];
    if (node.type === "Identifier" && (plan.calls.steadyNames.has(node) || this.scratch.includes(node.name))) {
      return [expression, types.identifier(node.name)];
    }
    return this.save(expression);
  }

  /**
   * `delete a?.b` and `(a?.b)()` need the reference `a.b` and not just its value, so they move inside the null test
   * too. Returns what goes inside, and the value to use if the test skips it.
   */
  private withConsumer(chain: t.Expression): [whole: t.Expression, skipped: t.Expression] {
    const { tree, types, build } = this.context;
    const user = tree.parentOf(withParentheses(tree, chain));
    if (user.type === "UnaryExpression" && user.operator === "delete") return [user, types.booleanLiteral(true)];
    const callee = user.type === "TaggedTemplateExpression" ? user.tag : isCall(user) && user.callee;
    if (callee && unwrap(callee) === chain && isMember(chain))
      return [user as t.Expression, types.callExpression(build.undefined(), [])];
    return [chain, build.undefined()];
  }
}
